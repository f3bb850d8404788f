package cordon.engine.simulation.particles;

/** One particle's numbers on each day of a stretch, from its eve on, and what is counted from them. It serves one particle after another. */
final class ParticleDays {
    double[] rows = {};

    private final ParticleLayout layout;

    ParticleDays(ParticleLayout layout) {
        this.layout = layout;
    }

    void makeRoom(Stretch stretch) {
        int length = at(stretch, stretch.until + 1);
        rows = rows.length < length ? new double[length] : rows;
    }

    /** Returns where a day begins. */
    int at(Stretch stretch, int day) {
        return (day - stretch.eve()) * layout.daily;
    }

    /** Works out what is new and what is reported on each day, and adds the days to the periods that the particle has open. */
    void count(Stretch stretch, ParameterSet values, double[] particle, int at) {
        int end = at(stretch, stretch.until + 1);
        rise(layout.entered, layout.newEntries, layout.counters, end);
        if (!layout.campaigns.isEmpty()) {
            rise(layout.doses, layout.newDoses, layout.strata, end);
        }
        for (int r = 0; r < layout.events.length; r++) {
            for (int stratum = 0; stratum < layout.strata; stratum++) {
                report(stretch, values, r, stratum, particle, at);
            }
        }
        for (Stretch.Count count : stretch.open) {
            int first = at(stretch, Math.max(count.firstDay, stretch.eve() + 1));
            double sum = particle[at + count.sum];
            for (int place : count.added) {
                for (int i = first + place; i < end; i += layout.daily) {
                    sum += rows[i];
                }
            }
            particle[at + count.sum] = sum;
        }
    }

    /** A solver's rounding must not make a rise negative. */
    private void rise(int totals, int rises, int length, int end) {
        int width = layout.daily;
        for (int total = totals; total < totals + length; total++) {
            for (int i = width + total; i < end; i += width) {
                double rise = rows[i] - rows[i - width];
                rows[i + rises - totals] = rise < 0 ? 0 : rise;
            }
        }
    }

    private void report(Stretch stretch, ParameterSet values, int reporting, int stratum, double[] particle, int at) {
        double[] chances = values.chances[reporting];
        double[] factors = values.factors(reporting);
        int[] events = layout.events[reporting][stratum];
        int kept = layout.daysKept[reporting];
        int ring = at + layout.pastEvents[reporting] + stratum * kept;
        int reported = layout.reported + reporting * layout.strata + stratum;
        for (int day = stretch.eve() + 1, row = layout.daily; day <= stretch.until; day++, row += layout.daily) {
            double counted = events.length == 1 ? rows[row + events[0]] : ParticleLayout.sum(rows, row, events);
            double arriving = kept == 1
                    ? counted * chances[0]
                    : delayed(counted, chances, particle, ring, kept, Math.floorMod(day, kept));
            rows[row + reported] = arriving * factors[(day - stretch.from) * layout.strata + stratum];
        }
    }

    /** Puts today's events into a ring of the last days', and returns those of them all that arrive today. */
    private static double delayed(double events, double[] chances, double[] particle, int ring, int kept, int today) {
        particle[ring + today] = events;
        double sum = 0;
        for (int late = 0; late < Math.min(kept, chances.length); late++) {
            sum += chances[late] * particle[ring + (late > today ? today - late + kept : today - late)];
        }
        return sum;
    }
}
