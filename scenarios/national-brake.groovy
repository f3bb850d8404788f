// Everyone locks down when the whole country passes the threshold, until it is down to a fifth of that.
def closed = false
def days = 0

daily {
    def level = 100_000 * I / N
    closed = level > (closed ? inputs.threshold / 5 : inputs.threshold)
    if (closed) {
        lockdown name: 'Lockdown', reduce: inputs.strength
        days += 1
    }
    record 'lockdown_days', days
}
