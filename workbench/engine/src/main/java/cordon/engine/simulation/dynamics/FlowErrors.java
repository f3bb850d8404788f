package cordon.engine.simulation.dynamics;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Wording;
import cordon.engine.model.FlowSystem;
import cordon.engine.model.ParsedFlow;
import cordon.engine.scenario.Scenario;

/** Explains to the user why a compartmental model cannot go on. */
public final class FlowErrors {
    private final Scenario scenario;
    private final FlowSystem system;
    private final int strata;

    public FlowErrors(Scenario scenario, FlowSystem system) {
        this.scenario = scenario;
        this.system = system;
        this.strata = scenario.strata().count();
    }

    /** Reports a flow, given by its place among all flows and strata, whose value is negative or not finite. */
    public InputException badValue(double time, int place, double people) {
        ParsedFlow flow = system.flows().get(place / strata);
        boolean finite = Double.isFinite(people);
        return at(
                flow,
                time,
                flow.label()
                        + in(place)
                        + (finite ? " is negative, at " + Wording.figure(people) + " people a day" : " is not finite"),
                "Its expression is " + flow.written().expression() + ". "
                        + (finite
                                ? "Check the signs of its parameters, or wrap it in max(0, ...)."
                                : "Look for a division by zero, the log or root of a negative number, or growth without bound."));
    }

    /** Reports a flow that takes people from an empty compartment. */
    public InputException emptied(double time, int place) {
        ParsedFlow flow = system.flows().get(place / strata);
        return at(
                flow,
                time,
                flow.label() + in(place) + " takes people from "
                        + flow.written().from() + ", which is empty",
                "Use a rate per person, or make the total fall to 0 with the compartment, as in min(100, "
                        + flow.written().from() + ").");
    }

    /** Reports a flow that is too fast for a method. */
    public InputException tooFast(double time, int place, double perPerson, String consequence, String advice) {
        ParsedFlow flow = system.flows().get(place / strata);
        return at(
                flow,
                time,
                consequence + ": " + flow.label() + in(place) + " runs at " + Wording.figure(perPerson)
                        + " per person per day",
                "Its expression is " + flow.written().expression() + ". " + advice);
    }

    /** Reports a fault that no one flow explains. */
    public InputException general(double time, String reason, String advice) {
        return new InputException(scenario.model().location(), stops(time) + reason, advice);
    }

    private InputException at(ParsedFlow flow, double time, String reason, String advice) {
        return new InputException(flow.location(), stops(time) + reason, advice);
    }

    private String stops(double time) {
        return "the run stops on " + scenario.calendar().describe((int) Math.floor(time + 1e-6)) + ": ";
    }

    private String in(int place) {
        return scenario.strata()
                .describe(place % strata)
                .map(whose -> " in " + whose)
                .orElse("");
    }
}
