package cordon.analysis;

import cordon.analysis.fit.FitSettings;
import cordon.analysis.study.SearchGoal;
import cordon.analysis.study.SensitivitySettings;
import cordon.analysis.sweep.Sweep;
import cordon.engine.problem.Problems;
import cordon.engine.reader.ScenarioFile;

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
        problems.throwIfErrors();
    }
}
