package cordon.analysis.inference.optimize;

import cordon.analysis.inference.state.FitState;
import cordon.sdk.Setup;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A particle swarm with constriction (Clerc and Kennedy 2002). Each particle follows the best of five on a ring. */
public final class ParticleSwarm extends Optimizer {
    private static final double INERTIA = 0.7298;
    private static final double PULL = 1.4962;
    private static final int PATIENCE = 40;

    private final FitState.SavedNumber record = state.number("swarm.record");
    private final FitState.SavedNumber recordRound = state.number("swarm.record's round");

    public ParticleSwarm(Setup task) {
        super(task);
    }

    @Override
    public int members() {
        return Math.min(80, 20 + 4 * space.size());
    }

    @Override
    public boolean step() {
        int round = this.round.asInt();
        List<double[]> leaders = IntStream.range(0, members())
                .mapToObj(particle -> point(IntStream.rangeClosed(-2, 2)
                        .map(offset -> Math.floorMod(particle + offset, members()))
                        .reduce((a, b) -> value(b) > value(a) ? b : a)
                        .orElseThrow()))
                .toList();
        each((particle, random) -> {
            if (round == 0) {
                begin(particle, 1, random);
                position(particle).set(point(particle).clone());
            } else {
                fly(particle, leaders.get(particle), random);
            }
            return true;
        });
        if (round == 0 || bestValue() > record.get() + 1e-5 + 1e-9 * Math.abs(bestValue())) {
            record.set(bestValue());
            recordRound.set(round);
        }
        if (round - recordRound.asInt() >= PATIENCE) {
            return false;
        }
        if (round >= (task.iterations() > 0 ? task.iterations() : 2000)) {
            runOut(best());
            return false;
        }
        return true;
    }

    private void fly(int particle, double[] leader, Random random) {
        double[] position = position(particle).get();
        double[] velocity =
                state.array("swarm.velocity." + particle, space.size()).get();
        double[] own = point(particle);
        for (int d = 0; d < position.length; d++) {
            velocity[d] = INERTIA * velocity[d]
                    + PULL * random.nextDouble() * (own[d] - position[d])
                    + PULL * random.nextDouble() * (leader[d] - position[d]);
            double next = position[d] + velocity[d];
            position[d] = space.get(d).clamp(next);
            velocity[d] *= position[d] == next ? 1 : -0.5;
        }
        double value = evaluate(position);
        if (value > value(particle)) {
            keep(particle, position, value);
        }
    }

    private FitState.SavedArray position(int particle) {
        return state.array("swarm.position." + particle, space.size());
    }
}
