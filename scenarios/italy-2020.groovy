// Lombardy and 14 provinces near it were closed on 8 March 2020, and the whole country two days later.
def lombardy = ['012', '013', '014', '015', '016', '017', '018', '019', '020', '097', '098', '108']
def near = ['002', '003', '005', '006', '026', '027', '028', '033', '034', '035', '036', '041', '099', '103']

// Day 13 is 8 March.
def north = 13 + inputs.north_later
def everywhere = 15 + inputs.rest_later

lockdown name: 'Lockdown in the north', regions: lombardy + near, from: north, reduce: inputs.strength
lockdown name: 'Lockdown elsewhere', regions: regions - lombardy - near, from: everywhere, reduce: inputs.strength
travel name: 'Cordon', regions: lombardy + near, from: north, reduce: 0.6
