package cordon.analysis.inference;

import cordon.analysis.inference.state.FitState;
import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.random.SeededStream;
import cordon.engine.model.expression.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;

/**
 * The quick posterior. It draws from the normal approximation at the mode, on the scale without bounds, and corrects the draws by
 * importance weights. It goes on until they are worth as many independent ones as a chain is to keep.
 */
final class LaplaceSampler {
    private static final int BATCH = 25;
    private static final int BATCHES_IN_A_ROUND = 8;
    private static final int MOST_TRIES_FOR_A_DRAW = 20;
    // This share of the draws comes from a wider normal, so that a heavy tail cannot give one draw all the weight.
    private static final double WIDE_SHARE = 0.1;

    private final Posterior posterior;
    private final UnconstrainedPosterior scale;
    private final FitSettings settings;
    private final int size;
    private final int threads;
    private final FitState.SavedArray drawn;
    private final FitState.SavedNumber worth;
    private final FitStage stage;

    private static final class Proposal {
        final double[] point;
        final double logDensity;
        final double logWeight;

        Proposal(double[] point, double logDensity, double logWeight) {
            this.point = point;
            this.logDensity = logDensity;
            this.logWeight = logWeight;
        }
    }

    LaplaceSampler(Posterior posterior, FitSettings settings, FitState state, int threads) {
        this.posterior = posterior;
        this.scale = new UnconstrainedPosterior(posterior, false);
        this.settings = settings;
        this.size = posterior.parameters.size();
        this.threads = threads;
        this.drawn = state.array("laplace.draws", settings.chains() * settings.draws() * (size + 1));
        this.worth = state.number("laplace.worth");
        this.stage = FitStage.sampling(state);
    }

    /** Draws around the best place of the search, unless the fit's state has the draws already. */
    void draw(double[] best) {
        stage.complete(
                () -> {
                    resample(propose(scale.centre(best, new LinearisedPosterior(posterior, best, false).withPrior())));
                    return false;
                },
                () -> {});
    }

    /** Returns how many independent draws those that were made are worth. */
    double worth() {
        return worth.get();
    }

    double seconds() {
        return stage.seconds();
    }

    /** Returns a row for each draw: the values, and then their log posterior. */
    double[][] rows() {
        double[] all = drawn.get();
        return IntStream.range(0, all.length / (size + 1))
                .mapToObj(row -> Arrays.copyOfRange(all, row * (size + 1), (row + 1) * (size + 1)))
                .toArray(double[][]::new);
    }

    private List<Proposal> propose(double[] start) {
        NormalApproximation normal = new NormalApproximation(posterior, scale, start);
        List<Proposal> proposals = new ArrayList<>();
        addRound(proposals, normal::point);
        // Following the ridge costs a second run for each draw.
        boolean curved = normal.hasRidge() && effectiveSize(weights(proposals)) < 0.4 * proposals.size();
        if (curved) {
            proposals.clear();
        }
        while (proposals.isEmpty()
                || (effectiveSize(weights(proposals)) < settings.draws()
                        && proposals.size()
                                < MOST_TRIES_FOR_A_DRAW * Math.max(settings.draws(), PosteriorSample.LEAST_ESS))) {
            addRound(proposals, curved ? normal::pointOnRidge : normal::point);
        }
        return proposals;
    }

    private void addRound(List<Proposal> proposals, UnaryOperator<double[]> toPoint) {
        int first = proposals.size() / BATCH;
        ParallelInOrder.run(BATCHES_IN_A_ROUND, threads, batch -> batch(first + batch, toPoint), proposals::addAll);
    }

    private List<Proposal> batch(int number, UnaryOperator<double[]> toPoint) {
        SeededStream random = new SeededStream(posterior.scenario.seed(), number, "laplace");
        double wide = 1 + 1.5 / Math.sqrt(size);
        List<Proposal> proposals = new ArrayList<>();
        for (int draw = 0; draw < BATCH; draw++) {
            double spread = random.nextDouble() < WIDE_SHARE ? wide : 1;
            double[] normals = new double[size];
            Arrays.setAll(normals, u -> spread * random.nextGaussian());
            double squares = StatUtils.sumSq(normals);
            double ofWide = Math.log(WIDE_SHARE) - squares / (2 * wide * wide) - size * Math.log(wide);
            double logProposal = ofWide + Math.log1p(Math.exp(Math.log(1 - WIDE_SHARE) - squares / 2 - ofWide));
            double[] point = toPoint.apply(normals);
            double logDensity = scale.at(point);
            proposals.add(new Proposal(
                    point,
                    logDensity,
                    Double.isFinite(logDensity) ? logDensity - logProposal : Double.NEGATIVE_INFINITY));
        }
        return proposals;
    }

    private static double[] weights(List<Proposal> proposals) {
        double highest = proposals.stream()
                .mapToDouble(proposal -> proposal.logWeight)
                .max()
                .orElseThrow();
        return proposals.stream()
                .mapToDouble(proposal -> Double.isFinite(highest) ? Math.exp(proposal.logWeight - highest) : 0)
                .toArray();
    }

    private static double effectiveSize(double[] weights) {
        return Operator.share(Math.pow(StatUtils.sum(weights), 2), StatUtils.sumSq(weights));
    }

    /** Picks evenly along the weights, after cutting those above √n times their mean (Ionides 2008), and shuffles the picks. */
    private void resample(List<Proposal> proposals) {
        double[] raw = weights(proposals);
        if (effectiveSize(raw) == 0) {
            throw new InputException(
                    posterior.scenario.source().at("fit", "sampler"),
                    "every draw of laplace failed",
                    "Use sampler: metropolis.");
        }
        double most = StatUtils.sum(raw) / Math.sqrt(raw.length);
        double[] weights =
                Arrays.stream(raw).map(weight -> Math.min(weight, most)).toArray();
        int rows = settings.chains() * settings.draws();
        double gap = StatUtils.sum(weights) / rows;
        List<Proposal> picks = new ArrayList<>(rows);
        double reached = 0;
        for (int p = 0; p < weights.length; p++) {
            reached += weights[p];
            while (picks.size() < rows && (picks.size() + 0.5) * gap <= reached) {
                picks.add(proposals.get(p));
            }
        }
        Collections.shuffle(picks, new SeededStream(posterior.scenario.seed(), 0, "laplace order").asRandom());
        double[] all = drawn.get();
        for (int row = 0; row < rows; row++) {
            Proposal pick = picks.get(row);
            System.arraycopy(scale.values(pick.point), 0, all, row * (size + 1), size);
            all[row * (size + 1) + size] = pick.logDensity - scale.logJacobian(pick.point);
        }
        worth.set(Math.min(rows, effectiveSize(raw)));
    }
}
