# ARERA's three bands, as in Figure 2 of Lazzeroni, Lorenti and Repetto (2023).
name: Italy F1/F2/F3
zone: Europe/Rome
holidays: IT
bands:
  f1:
    weekday: 8-19
  f2:
    weekday: [7-8, 19-23]
    saturday: 7-23
  f3: rest
