name: Local brakes or a national lockdown?
description: An epidemic starts in the harbour town of a made-up country. Do brakes, region by region, beat one lockdown for all?
model: seir
days: 365
parameters: {beta: 0.36, sigma: 0.25, gamma: 0.2}

regions:
  people:
    Harbour: 400_000
    Capital: 1_200_000
    Mills: 350_000
    Lakes: 120_000
    Plain: 260_000
    Hills: 90_000
    Forest: 60_000
    Island: 40_000
  commuting:
    Harbour: {Capital: 18_000, Plain: 1500, Island: 100}
    Capital: {Harbour: 6000, Mills: 9000, Plain: 2000}
    Mills: {Capital: 24_000, Lakes: 600}
    Lakes: {Mills: 1500, Forest: 100}
    Plain: {Capital: 8000, Harbour: 2500, Hills: 200}
    Hills: {Plain: 700, Forest: 50}
    Forest: {Lakes: 200, Hills: 60}
    Island: {Harbour: 150}
  local:
    Harbour: {initial.I: 20}
    Capital: {beta: 0.42}
  map: {file: local-brakes.geojson, key: name}

inputs:
  threshold: {value: 300, min: 50, max: 2000, unit: per 100k, help: "The infectious per 100,000 at which a lockdown begins"}
  strength: {value: 0.65, min: 0, max: 1, help: "The share of transmission that a lockdown removes"}

variants:
  National lockdown: {scripts: [national-brake.groovy]}
  Local brakes: {scripts: [local-brakes.groovy]}
