package cordon.analysis.inference.mcmc;

import cordon.analysis.inference.state.FitState;

/** What the chains share: the shape that they have learnt, and how far they have got. */
final class SamplerState {
    final FitState.SavedArray centre;
    final FitState.SavedArray covariance;
    final FitState.SavedArray skewness;
    /** Is not set in a fit that Cordon 0.1.0 began, which must end as it would have there. */
    final FitState.SavedNumber fitsLeaps;

    final FitState.SavedNumber leapShare;
    final FitState.SavedNumber phase;
    final FitState.SavedNumber done;
    final FitState.SavedNumber length;
    final FitState.SavedNumber round;
    final FitState.SavedNumber thin;
    final FitState.SavedNumber warmup;
    final FitState.SavedNumber windows;
    final FitState.SavedNumber iterationsPerDraw;

    SamplerState(FitState state, int size) {
        centre = state.array("chains.centre", size);
        covariance = state.array("chains.covariance", size * size);
        fitsLeaps = state.number("chains.fits leaps");
        skewness = state.array("chains.skewness", size);
        leapShare = state.number("chains.leap share");
        phase = state.number("chains.phase");
        done = state.number("chains.done");
        length = state.number("chains.length");
        round = state.number("chains.round");
        thin = state.number("chains.thin");
        warmup = state.number("chains.warm-up");
        windows = state.number("chains.windows");
        iterationsPerDraw = state.number("chains.iterations per draw");
    }
}
