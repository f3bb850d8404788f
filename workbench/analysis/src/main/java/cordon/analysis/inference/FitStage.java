package cordon.analysis.inference;

import cordon.analysis.inference.optimize.DoubleLists;
import cordon.analysis.inference.state.FitState;
import cordon.engine.common.problem.Wording;
import java.util.function.BooleanSupplier;

/** The optimization or the sampling, as a row of steps that is timed, reported and can be resumed. */
final class FitStage {
    private final FitState.SavedNumber finished;
    private final FitState.SavedNumber seconds;

    private FitStage(FitState.SavedNumber finished, FitState.SavedNumber seconds) {
        this.finished = finished;
        this.seconds = seconds;
    }

    static FitStage optimizing(FitState state) {
        return new FitStage(state.number("fit.optimized"), state.number("fit.optimizing seconds"));
    }

    static FitStage sampling(FitState state) {
        return new FitStage(state.number("fit.sampled"), state.number("fit.sampling seconds"));
    }

    /** Takes steps until one says that there is no more to do, unless one has said so before. */
    void complete(BooleanSupplier step, Runnable afterStep) {
        while (!finished.isSet()) {
            timed(() -> {
                if (!step.getAsBoolean()) {
                    finished.set(1);
                }
            });
            afterStep.run();
        }
    }

    void timed(Runnable work) {
        long began = System.nanoTime();
        work.run();
        seconds.add((System.nanoTime() - began) / 1e9);
    }

    double seconds() {
        return seconds.get();
    }

    static void report(FitListener listener, String doing, double bestValue, double[] best) {
        listener.stepped(doing + "; best log posterior " + Wording.tenths(bestValue), DoubleLists.asList(best));
    }
}
