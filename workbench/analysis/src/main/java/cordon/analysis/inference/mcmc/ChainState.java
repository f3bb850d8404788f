package cordon.analysis.inference.mcmc;

import cordon.analysis.inference.state.FitState;

/** Where one chain stands, and the draws that it has kept. */
final class ChainState {
    final FitState.SavedArray point;
    final FitState.SavedArray logStep;
    final FitState.SavedArray divergences;
    final FitState.SavedArray leaps;
    final FitState.SavedArray kept;

    ChainState(FitState state, int chain, int size) {
        point = state.array(chain + ".point", size);
        logStep = state.array(chain + ".log step", 1);
        divergences = state.array(chain + ".divergences", 1);
        leaps = state.array(chain + ".leaps", 2);
        kept = state.array(chain + ".kept", 0);
    }

    void copy(ChainState other) {
        point.set(other.point.get());
        logStep.set(other.logStep.get());
        divergences.set(other.divergences.get());
        leaps.set(other.leaps.get());
        kept.set(other.kept.get());
    }
}
