// A region locks down when it passes the threshold, until it is down to a fifth of that.
def closed = []
def days = 0

daily {
    closed = regions.findAll { name ->
        def level = 100_000 * region(name).I / region(name).N
        level > (name in closed ? inputs.threshold / 5 : inputs.threshold)
    }
    if (closed) {
        lockdown name: 'Lockdown somewhere', regions: closed, reduce: inputs.strength
        travel name: 'Less commuting', regions: closed, reduce: 0.8
        // The cost: the days that the average person has spent in lockdown.
        days += closed.sum { name -> region(name).N } / N
    }
    record 'lockdown_days', days
}
