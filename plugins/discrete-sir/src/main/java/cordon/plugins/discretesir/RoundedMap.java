package cordon.plugins.discretesir;

import static cordon.plugins.discretesir.DiscreteSir.I;
import static cordon.plugins.discretesir.DiscreteSir.R;
import static cordon.plugins.discretesir.DiscreteSir.S;

import cordon.sdk.DailyMap;
import cordon.sdk.Replicate;
import cordon.sdk.Setup;
import cordon.sdk.Simulation;
import cordon.sdk.Step;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.stream.IntStream;

/** The map in exact decimal arithmetic, since whether a value is exactly a half decides how it is rounded. */
final class RoundedMap extends DailyMap {
    // Fifteen digits give back the decimal that the user wrote, also after a lockdown has scaled it.
    private static final MathContext AS_WRITTEN = new MathContext(15);

    private final boolean balanced;

    RoundedMap(Setup setup, boolean balanced) {
        super(setup, 3);
        this.balanced = balanced;
    }

    private RoundedMap(RoundedMap other) {
        super(other);
        this.balanced = other.balanced;
    }

    @Override
    public Optional<Simulation> copy(Replicate replicate) {
        return Optional.of(new RoundedMap(this));
    }

    @Override
    public void advance(Step step) {
        long[] now = {(long) count(S), (long) count(I), (long) count(R)};
        if (now[I] == 0) {
            return;
        }
        long people = now[S] + now[I] + now[R];
        // Every term is multiplied by N, so that the one division is the one that rounds.
        BigDecimal n = BigDecimal.valueOf(people);
        BigDecimal infected = times(step, "beta", now[S]).multiply(BigDecimal.valueOf(now[I]));
        BigDecimal recovered = times(step, "gamma", now[I]).multiply(n);
        long[] next = {
            rounded(now[S], infected.negate(), n),
            rounded(now[I], infected.subtract(recovered), n),
            rounded(now[R], recovered, n)
        };
        long shortfall = people - next[S] - next[I] - next[R];
        if (shortfall != 0) {
            next[shortfall > 0 ? gainer(next) : loser(next)] += shortfall;
        }
        // Restoring N can take someone from S though no one is infected, or from R though no one leaves it.
        transfer(step, R, I, (double) Math.max(0, now[R] - next[R]));
        if (infected.signum() > 0) {
            transmit(step, S, I, (double) (now[S] - next[S]));
        } else {
            transfer(step, S, I, (double) (now[S] - next[S]));
        }
        transfer(step, I, R, (double) Math.max(0, next[R] - now[R]));
    }

    private int gainer(long[] counts) {
        return !balanced ? I : counts[S] >= Math.max(counts[I], counts[R]) ? S : counts[I] >= counts[R] ? I : R;
    }

    private int loser(long[] counts) {
        IntStream occupied = IntStream.of(S, I, R).filter(c -> counts[c] > 0);
        return occupied.reduce((first, later) -> balanced && counts[later] < counts[first] ? later : first)
                .orElseThrow();
    }

    private static BigDecimal times(Step step, String parameter, long people) {
        return new BigDecimal(step.parameters().get(parameter), AS_WRITTEN).multiply(BigDecimal.valueOf(people));
    }

    private static long rounded(long count, BigDecimal changeTimesN, BigDecimal n) {
        return BigDecimal.valueOf(count)
                .multiply(n)
                .add(changeTimesN)
                .divide(n, 0, RoundingMode.HALF_UP)
                .longValueExact();
    }
}
