"""The Heyfield report's bare method in pandas, for the benchmark's fleet: no fault checks, recognition, accounts or output."""

import sys

import pandas as pd

table = pd.read_csv(sys.argv[1], dtype={"site": "category", "time_utc": "category"})
stamps = pd.to_datetime(table.time_utc.cat.categories).tz_convert("Australia/Melbourne")
codes = table.time_utc.cat.codes
month, hour = stamps.month.values[codes], stamps.hour.values[codes]
loads = {"hvac": table.air_con_kwh, "hot_water": table.hot_water_kwh, "solar": table.solar_kwh}
loads["underlying"] = table.grid_l1_kwh + table.grid_l2_kwh + table.grid_l3_kwh + loads["solar"] - loads["hvac"] - loads["hot_water"]

for name, kwh in loads.items():
    eligible = kwh.notna().groupby([table.site, month]).transform("mean") >= 0.95
    slots = kwh.where(eligible).groupby([month, hour])
    kwh = kwh.mask(kwh > slots.transform("mean") + 3 * slots.transform("std"))
    home = kwh.groupby(table.site)
    kwh = kwh.fillna((home.shift(1) + home.shift(-1)) / 2).fillna((home.shift(24) + home.shift(-24)) / 2).fillna(home.shift(24))
    slots = kwh.where(eligible).groupby([month, hour])
    print(name, slots.mean().sum(), slots.quantile([0.1, 0.9]).sum())
