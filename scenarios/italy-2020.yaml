name: Italy, spring 2020
description: How did the first wave spread through the 107 provinces, and what if the rest had closed two weeks later?

# Run it with --data FOLDER, where FOLDER/italy holds these files:
#   provinces.csv (code, population) and commuting.csv (origin, destination, commuters): from Bertuzzo et al.,
#     Nature Communications 11, 4264 (2020), input_data/Population_data.mat in github.com/COVID-19-routes/geography-paper.
#   cases_by_province.csv (date, code, cumulative_cases, new_cases): Dipartimento della Protezione Civile, dati-province in
#     github.com/pcm-dpc/COVID-19 (CC BY 4.0), as daily differences.
#   provinces.geojson: Openpolis, from ISTAT, github.com/openpolis/geojson-italy (CC BY).
model: seir
start: 2020-02-24
end: 2020-05-03
run_up: 14

# beta and the first cases are fitted. With one beta and one share reported for the whole country, the model
# is rough, and `cordon fit` says where it misses.
parameters: {beta: 0.807, sigma: 0.25, gamma: 0.2}
initial: {I: 350}

regions:
  people: {file: italy/provinces.csv, name: code, column: population}
  commuting: {file: italy/commuting.csv, from: origin, to: destination, column: commuters}
  map: {file: italy/provinces.geojson, key: prov_istat_code}
  local:
    "098": {initial.I: 74}  # Lodi
    "019": {initial.I: 56}  # Cremona
    "016": {initial.I: 82}  # Bergamo
    "017": {initial.I: 37}  # Brescia
    "033": {initial.I: 45}  # Piacenza
    "041": {initial.I: 16}  # Pesaro e Urbino

scripts: [italy-2020.groovy]
inputs:
  strength: {value: 0.776, min: 0, max: 1, help: "Fitted: the share of transmission that the lockdown removed"}
  north_later: {value: 0, min: -13, max: 21, step: 1, unit: days, help: Moves the lockdown in the north}
  rest_later: {value: 0, min: -13, max: 21, step: 1, unit: days, help: Moves the lockdown elsewhere}

variants:
  The rest two weeks later: {inputs.rest_later: 14}

# One case in ten is taken to be counted, about a week after it becomes infectious. The country's counts set the
# pace, and those of the first provinces set their seeds.
observations:
  - {series: new_I, file: italy/cases_by_province.csv, column: cumulative_cases, cumulative: true, sum: true,
     from: 2020-02-26,
     reporting: 0.1, delay: {mean: 7, sd: 4}, noise: negative-binomial, overdispersion: 0.03}
  - {series: new_I, file: italy/cases_by_province.csv, column: new_cases, by_region: code, from: 2020-02-26,
     where: {code: ["098", "019", "016", "017", "033", "041"]}, until: 2020-03-15,
     reporting: 0.1, delay: {mean: 7, sd: 4}, noise: negative-binomial, overdispersion: 1}

fit:
  parameters:
    beta: [0.2, 1.5]
    inputs.strength: [0.3, 1]
    initial.I: [1, 20000]
    regions.local.098.initial.I: [1, 2000]
    regions.local.019.initial.I: [1, 2000]
    regions.local.016.initial.I: [1, 2000]
    regions.local.017.initial.I: [1, 2000]
    regions.local.033.initial.I: [1, 2000]
    regions.local.041.initial.I: [1, 2000]
  sampler: none
