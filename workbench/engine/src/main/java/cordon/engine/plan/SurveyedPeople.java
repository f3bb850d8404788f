package cordon.engine.plan;

import cordon.engine.common.problem.Problem;
import cordon.engine.model.Series;
import cordon.engine.observation.Observation;
import cordon.engine.results.Run;
import java.util.List;

/** Finds the surveys whose people are no longer as many as at the start, through births, deaths or ageing. */
final class SurveyedPeople {
    private static final double NOTABLE_CHANGE = 0.1;

    private final List<Observation> surveys;
    private final List<Series> counted;

    SurveyedPeople(Plan plan) {
        surveys = plan.scenario().observations().stream()
                .filter(observed ->
                        observed.model().isShare() && observed.data().isUsed(0))
                .toList();
        counted = plan.columns().compartmentsOfPeople();
    }

    List<Problem> notes(Run run) {
        if (surveys.isEmpty()) {
            return List.of();
        }
        return surveys.stream()
                .filter(survey -> hasChanged(survey, run))
                .map(
                        survey -> Problem.note(
                                survey.noise().location(),
                                "the survey of " + survey.title(run.scenario().strata())
                                        + " is taken as a share of the initial number of people, which has changed by over a tenth by "
                                        + run.scenario()
                                                .calendar()
                                                .describe(survey.data().day(0))
                                        + ". For a share of those who are there then, observe a series such as R / N, with noise: normal"))
                .toList();
    }

    private boolean hasChanged(Observation survey, Run run) {
        int day = survey.data().day(0);
        double initial = run.scenario().initial().size(survey.part());
        double then = counted.stream()
                .mapToDouble(compartment -> run.trajectory().value(compartment, survey.part(), day))
                .sum();
        return Math.abs(then - initial) > NOTABLE_CHANGE * initial;
    }
}
