package cordon.analysis;

import cordon.analysis.forecast.ForecastSettings;
import cordon.analysis.inference.FitSettings;
import cordon.analysis.policy.SearchGoal;
import cordon.analysis.sensitivity.SensitivitySettings;
import cordon.analysis.sweep.Sweep;
import cordon.engine.common.problem.Problems;
import cordon.engine.scenario.read.ScenarioFile;

/** The sections of a scenario that only their own commands run. */
public final class AnalysisSections {
    private AnalysisSections() {}

    /** Reports the faults of those that the file has, so that none waits to be found. It compiles no script. */
    public static void check(ScenarioFile file) {
        Problems problems = new Problems();
        if (file.baseline().source().has("sweep")) {
            problems.check(() -> Sweep.read(file));
        }
        if (file.baseline().source().has("fit")) {
            problems.check(() -> FitSettings.read(file));
        }
        if (file.baseline().source().has("sensitivity")) {
            problems.check(() -> SensitivitySettings.read(file));
        }
        if (file.baseline().source().has("optimize")) {
            problems.check(() -> SearchGoal.read(file));
        }
        if (file.baseline().source().has("forecast")) {
            problems.check(() -> ForecastSettings.read(file));
        }
        problems.throwIfErrors();
    }
}
