package cordon.engine.scenario.format;

import static cordon.engine.scenario.format.ValueSchema.AMOUNT;
import static cordon.engine.scenario.format.ValueSchema.TEXT;

import cordon.engine.common.problem.Limits;
import cordon.sdk.Range;
import java.util.List;
import java.util.Set;

/** The top of a scenario, and the sections that say what is simulated. */
public final class ScenarioFormat {
    /** The latest version of the format. */
    public static final int VERSION = 1;

    /** The keys that a parameter may be called too, since it could before they were keys. */
    public static final Set<String> ALSO_PARAMETERS =
            Set.of("stages", "between_groups", "plugins", "walks", "as_of", "forecast", "regions");

    public static final Key.Choice METHOD =
            new Key.Choice("method", "How a compartmental model is run", List.of("ode", "gillespie", "binomial"));
    public static final Key.Choice SOLVER_NAME = new Key.Choice(
            "name",
            "The formula that solves the equations",
            List.of("dopri5", "cash-karp", "fehlberg", "rk4", "rosenbrock"));
    public static final Key.Real RTOL = new Key.Real("rtol", "The relative tolerance", new Range(1e-14, 0.1));
    public static final Key.Real ATOL =
            new Key.Real("atol", "The absolute tolerance, in people", new Range(1e-30, 1e6));
    public static final Key.Real STEP =
            new Key.Real("step", "The step of rk4 or of the binomial chain, in days", new Range(1e-5, 1));
    public static final Key.Whole REPLICATES =
            new Key.Whole("replicates", "How many times each variant is run", 1, Limits.REPLICATES);
    public static final Key.Whole SEED =
            new Key.Whole("seed", "The same seed gives the same results", Long.MIN_VALUE, Long.MAX_VALUE);
    public static final Key.Whole RUN_UP =
            new Key.Whole("run_up", "The days that are simulated before day 0", 0, Limits.DAYS);
    public static final Key.Choice GENERATE = new Key.Choice(
            "generate", "The kind of random graph", List.of("erdos-renyi", "barabasi-albert", "watts-strogatz"));
    public static final Key.Whole NODES = new Key.Whole("nodes", "The number of nodes", 1, Limits.NODES);
    public static final Key.Real REWIRE =
            new Key.Real("rewire", "In watts-strogatz, the chance that an edge is moved", new Range(0, 1));

    public static final Key.Whole EVERY =
            new Key.Whole("every", "The days for which each value of a walk holds", 1, Limits.DAYS);

    public static final SectionFormat WALK = SectionFormat.of(
            EVERY,
            key("sd", "The standard deviation of a step, on the log scale", AMOUNT.or(ValueSchema.INPUT)),
            key(
                    "memory",
                    "The share of its deviation that a period passes to the next; 1 is a plain random walk",
                    ValueSchema.number(new Range(0, 1)).or(ValueSchema.INPUT)),
            key(
                    "values",
                    "The deviations of the first periods, on the log scale; the later ones are drawn",
                    ValueSchema.NUMBER.oneOrMore()));
    public static final SectionFormat SOLVER = SectionFormat.of(SOLVER_NAME, RTOL, ATOL, STEP);
    public static final SectionFormat GENERATOR =
            SectionFormat.of(GENERATE, NODES, key("degree", "The mean number of neighbours", AMOUNT), REWIRE);
    public static final SectionFormat FLOW = SectionFormat.of(
            key("from", "The compartment that people leave; none for an arrival", TEXT),
            key("to", "The compartment that people enter; none for a departure", TEXT),
            key("rate", "An expression, per person per day", TEXT),
            key("total", "An expression, in people per day", TEXT),
            key("transmission", "Whether it is a transmission; by default, whether it uses force", ValueSchema.FLAG));
    public static final SectionFormat INPUT = SectionFormat.of(
            key("value", "The input's number", ValueSchema.NUMBER),
            key("min", "Where its slider begins", ValueSchema.NUMBER),
            key("max", "Where its slider ends", ValueSchema.NUMBER),
            key("step", "The step of its slider; from 0 to 1 in a step of 1, it is a switch", AMOUNT),
            key("unit", "What stands after the number", TEXT),
            key("help", "What the input means", TEXT));
    public static final SectionFormat BETWEEN_GROUPS = SectionFormat.of(
            key("from", "The group that people leave", TEXT),
            key("to", "The group that people join", TEXT),
            key("rate", "Per person per day", AMOUNT));
    public static final SectionFormat PLUGIN = SectionFormat.of(
            key("version", "The versions that will do, such as \">=0.2.0\"", TEXT),
            key("from", "The catalog that offers it: a web address, or a folder", TEXT));
    public static final SectionFormat OWN_MODEL = SectionFormat.of(
            key("compartments", "The states that a person can be in", TEXT.oneOrMore()),
            key(
                    "susceptible",
                    "The compartments of those never infected or vaccinated; the first takes everyone else",
                    TEXT.oneOrMore()),
            key("infected", "The compartments that hold an infection, for R0 and Rt", TEXT.oneOrMore()),
            key("immune", "The compartments of those with immunity; vaccination leads to the first", TEXT.oneOrMore()),
            key(
                    "not_counted",
                    "The compartments that are not living people, such as the dead or water",
                    TEXT.oneOrMore()),
            key("define", "Expressions by name, each of which may use those above it", TEXT.byName()),
            key("series", "Expressions by name, each a column of the results", TEXT.byName()),
            key("outcomes", "A label for each compartment whose entries are a headline figure", TEXT.byName()),
            key("flows", "How people move", FLOW.shape().oneOrMore()));

    private static final ValueSchema LAST_DAY =
            ValueSchema.whole(new Range(0, Limits.DAYS)).or(ValueSchema.DATE);
    private static final ValueSchema MATRIX = TableFormat.NAME.or(AMOUNT.list().list());

    public static final SectionFormat SCENARIO = SectionFormat.of(
            key("format", "The version of this format", ValueSchema.whole(new Range(1, VERSION))),
            key(
                    "model",
                    "A model's id, its flows, or a YAML file that holds them",
                    TEXT.or(OWN_MODEL.shape("compartments", "flows"))),
            key(
                    "plugins",
                    "By id, the plugins that the scenario needs",
                    TEXT.or(PLUGIN.shape()).byName()),
            key("name", "A title for charts and reports", TEXT),
            key("description", "What the scenario is for", TEXT.or(ValueSchema.of("type", "null"))),
            key("start", "The date of day 0", ValueSchema.DATE),
            key(
                    "days",
                    "The last day, or the word forecast for the end of the forecast",
                    LAST_DAY.or(ValueSchema.choice(List.of(ForecastFormat.UNTIL_HORIZON)))),
            key("end", "The date of the last day", LAST_DAY),
            RUN_UP,
            key("as_of", "Use only the data that were known on this day or date", ValueSchema.DAY),
            key(
                    "population",
                    "The number of people, that of each group by name, or a table of ages",
                    AMOUNT.or(AMOUNT.byName(), TableFormat.POPULATION.shape("file"))),
            key(
                    "regions",
                    "The places that people live in, and who commutes between them",
                    RegionsFormat.REGIONS.shape("people")),
            key(
                    "contacts",
                    "Daily contacts between groups: rows, a file, or either by setting",
                    MATRIX.or(MATRIX.byName())),
            key("contact_bands", "The ages of the matrices' rows, where they are finer than the groups", TEXT.list()),
            key(
                    "parameters",
                    "The model's numbers: one for everyone, one per group, an R0, or a schedule",
                    parameter(ValueSchema.NUMBER, true).byName()),
            key(
                    "walks",
                    "By parameter, how it drifts at random",
                    WALK.shape("every", "sd").byName()),
            key(
                    "initial",
                    "The people in each compartment at first",
                    AMOUNT.byGroup().byName()),
            key(
                    "stages",
                    "By compartment, the stages of an Erlang stay with the same mean",
                    ValueSchema.whole(new Range(1, Limits.STAGES)).byName()),
            key(
                    "between_groups",
                    "How people change their group, as by ageing",
                    BETWEEN_GROUPS.shape("from", "to", "rate").oneOrMore()),
            key("options", "What the model takes beyond numbers", ValueSchema.ANY.byName()),
            METHOD,
            key("solver", "How the equations are solved", SOLVER.shape()),
            REPLICATES,
            SEED,
            key(
                    "inputs",
                    "Numbers for scripts and noise, which may change by day",
                    scheduled(ValueSchema.NUMBER).or(INPUT.shape("value")).byName()),
            key("scripts", "The Groovy files that hold the interventions", TEXT.oneOrMore()),
            key(
                    "variants",
                    "By name, the addresses that each variant changes",
                    ValueSchema.ANY.byName().byName()),
            key("observations", "Real data to compare with", ObservationFormat.SHAPE.oneOrMore()),
            key("fit", "What `cordon fit` fits, and how", StudyFormat.FIT.shape()),
            key("forecast", "What `cordon forecast` and `cordon backtest` forecast", ForecastFormat.FORECAST.shape()),
            key("sweep", "By address, the values that `cordon sweep` combines", StudyFormat.AXIS.byName()),
            key("sensitivity", "What `cordon sensitivity` varies", StudyFormat.SENSITIVITY.shape("vary")),
            key("optimize", "What `cordon optimize` searches for", StudyFormat.OPTIMIZE.shape("vary")));

    private ScenarioFormat() {}

    /** Returns a parameter's value, which may be scheduled. */
    static ValueSchema parameter(ValueSchema number, boolean byGroup) {
        ValueSchema r0 = SectionFormat.of(key("R0", "The R0 that this value is to give", AMOUNT))
                .shape("R0");
        return scheduled((byGroup ? number.byGroup() : number).or(r0));
    }

    private static ValueSchema scheduled(ValueSchema value) {
        return value.or(SectionFormat.of(key(
                        "schedule",
                        "The value from each day or date on, and first under start; or a table",
                        value.byName().or(TableFormat.SCHEDULE.shape("file"))))
                .shape("schedule"));
    }

    private static Key key(String name, String help, ValueSchema shape) {
        return new Key.Other(name, help, shape);
    }
}
