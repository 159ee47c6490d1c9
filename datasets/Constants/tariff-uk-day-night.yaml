# Seven night hours, as in Economy 7. Suppliers and regions place them differently.
name: British day and night
zone: Europe/London
holidays: UK
bands:
  day: rest
  night:
    all: 0-7
