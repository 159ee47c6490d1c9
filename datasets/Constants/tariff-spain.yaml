# 2.0TD on the mainland. Only the national holidays with a fixed date count, so Good Friday does not.
name: Spain 2.0TD
zone: Europe/Madrid
holidays: [01-01, 01-06, 05-01, 08-15, 10-12, 11-01, 12-06, 12-08, 12-25]
bands:
  p1:
    weekday: [10-14, 18-22]
  p2:
    weekday: [8-10, 14-18, 22-24]
  p3: rest
