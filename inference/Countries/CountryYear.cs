using LoadProfiles.Datasets.Consumption;
using LoadProfiles.Datasets.Time;
using LoadProfiles.Datasets.Weather;
using LoadProfiles.Inference.Heat;

namespace LoadProfiles.Inference.Countries;

/// <summary>Everything that a country's profile for one year depends on.</summary>
/// <param name="Calendar">The country and the hours of one whole UTC calendar year.</param>
/// <param name="Weather">The weather of every one of those hours.</param>
/// <param name="Consumption">The energy that each end use must add up to.</param>
/// <param name="Heat">The assumptions behind space heating and hot water.</param>
public sealed record CountryYear(LocalCalendar Calendar, WeatherSeries Weather, AnnualConsumption Consumption, HeatSettings Heat);
