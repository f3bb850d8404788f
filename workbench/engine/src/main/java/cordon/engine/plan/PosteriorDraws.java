package cordon.engine.plan;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.io.InputFiles;
import cordon.engine.io.table.DataTable;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.ParameterPart;
import cordon.engine.scenario.ResolvedScenario;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.Schedule;
import cordon.engine.scenario.Walk;
import cordon.engine.scenario.WalkAddress;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import cordon.sdk.Table;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Values for some addresses, a row for each draw from a posterior. Replicate r of every variant takes the same row. */
public final class PosteriorDraws {
    /** What a fit calls its table of draws. */
    public static final String FILE = "draws.csv";

    /** How many draws are run, unless the user says. */
    public static final int USUAL = 200;

    private static final List<String> KEYS = List.of("chain", "draw", "log_posterior");

    private final List<Address> addresses;
    private final double[][] rows;
    private final long stride;
    private final int particles;

    public PosteriorDraws(List<Address> addresses, double[][] rows) {
        this(addresses, rows, 0);
    }

    private PosteriorDraws(List<Address> addresses, double[][] rows, int particles) {
        this.particles = particles;
        this.addresses = addresses;
        this.rows = rows;
        // Stepping by the golden section spreads any number of replicates over all chains, and uses each row once.
        this.stride = LongStream.iterate((long) (0.618034 * rows.length), step -> step + 1)
                .filter(step -> BigInteger.valueOf(step)
                                .gcd(BigInteger.valueOf(rows.length))
                                .intValue()
                        == 1)
                .findFirst()
                .orElseThrow();
    }

    /** Reads the {@code draws.csv} of a fit. */
    public static PosteriorDraws read(Path file) {
        Location at = Location.of(file);
        if (!Files.isRegularFile(file)) {
            throw new InputException(
                    at, "there is no such file", "--posterior takes the result folder of a fit that had a sampler.");
        }
        Table table = DataTable.in(
                new InputFiles(file, List.of()).table(file, at).sheet(Optional.empty(), sheet -> true, at), KEYS, '.');
        List<String> names =
                table.columns().stream().filter(name -> !KEYS.contains(name)).toList();
        if (names.isEmpty() || table.rows() == 0) {
            throw new InputException(at, "this file has no draws", "");
        }
        double[][] rows = new double[table.rows()][];
        Arrays.setAll(
                rows,
                row -> names.stream()
                        .mapToDouble(name -> table.number(row, name)
                                .orElseThrow(() -> new InputException(at, "draw " + (row + 1) + " has no " + name, "")))
                        .toArray());
        return new PosteriorDraws(
                names.stream().map(name -> Address.parse(name, at)).toList(), rows);
    }

    /** Returns these as the draws of a fit with so many particles, or with none for 0. */
    public PosteriorDraws withParticles(int count) {
        return new PosteriorDraws(addresses, rows, count);
    }

    public int particles() {
        return particles;
    }

    /** Returns how many replicates are run, unless the user says. From a filtered state, even one draw has many futures. */
    public int usualReplicates() {
        return particles > 0 ? USUAL : Math.min(size(), USUAL);
    }

    public int size() {
        return rows.length;
    }

    /** Returns a draw by its place, from 0. */
    public double[] row(int draw) {
        return rows[draw].clone();
    }

    /** Returns a scenario with a replicate for each draw that is to be run, unless it says how many itself. */
    public ScenarioFile withReplicates(ScenarioFile file) {
        if (file.baseline().replicates() > 1 || file.hasFlagFor("replicates")) {
            return file;
        }
        ValueChange count = ValueChange.parse("replicates=" + usualReplicates(), Location.of("--posterior"));
        return file.withFlags(List.of(count));
    }

    /** Returns the values of a replicate, counted from 1. The array must not be changed. */
    public double[] of(int replicate) {
        return rows[(int) ((replicate - 1) * stride % rows.length)];
    }

    /** Returns a scenario's {@link FitContext} with the first draw in place, but for the parts of values that a flag has taken away. */
    public List<String> context(ScenarioFile file) {
        List<Address> leftOut = replaced(file, file.baseline()).stream()
                .filter(address -> address.segments().size() > 2 && !canBeSet(file, address))
                .toList();
        return FitContext.of(file.with(
                file.baseline(),
                IntStream.range(0, addresses.size())
                        .filter(a -> !leftOut.contains(addresses.get(a)))
                        .mapToObj(this::firstDraw)
                        .toList()));
    }

    private boolean canBeSet(ScenarioFile file, Address address) {
        try {
            file.with(file.baseline(), List.of(firstDraw(addresses.indexOf(address))));
            return true;
        } catch (InputException gone) {
            return false;
        }
    }

    private ValueChange firstDraw(int column) {
        return new ValueChange(
                addresses.get(column),
                Scalar.of(rows[0][column], addresses.get(column).location()));
    }

    boolean isOfAFit() {
        return !addresses.isEmpty();
    }

    /** Returns whether a parameter's own value is drawn, which takes the place of any R0 that is written for it. */
    boolean hasNumberFor(String parameter) {
        return addresses.stream()
                .map(Address::segments)
                .anyMatch(path -> path.size() > 1
                        && path.get(0).equals("parameters")
                        && path.get(1).equals(parameter)
                        && (path.size() == 2 || path.get(path.size() - 1).equals("start")));
    }

    boolean hasValuesOf(Walk walk) {
        return addresses.stream()
                .anyMatch(address -> WalkAddress.isValue(address)
                        && address.segments().get(1).equals(walk.name()));
    }

    /** Returns the addresses whose draws a variant, or the command line, replaces with a value of its own. */
    List<Address> replaced(ScenarioFile file, Scenario variant) {
        return addresses.stream()
                .filter(address -> file.changes(variant).stream()
                        .anyMatch(change -> address.isWithin(change.address())
                                || replacesByAnR0(change.address(), address, variant)))
                .toList();
    }

    private static boolean replacesByAnR0(Address change, Address drawn, Scenario variant) {
        List<String> path = change.segments();
        return path.get(path.size() - 1).equals(ParameterPart.R0)
                && !variant.groups().names().contains(ParameterPart.R0)
                && path.size() > 2
                && drawn.isWithin(new Address(change.text(), path.subList(0, path.size() - 1), change.location()));
    }

    /** Returns the addresses that are drawn as one number, and of whose schedule in a variant they take the first period. */
    List<Address> meetingSchedules(ScenarioFile file, Scenario variant) {
        List<Address> replaced = replaced(file, variant);
        return addresses.stream()
                .filter(address -> !replaced.contains(address)
                        && !inFirstPeriod(address, variant).equals(address))
                .toList();
    }

    private static Address inFirstPeriod(Address address, Scenario variant) {
        List<String> path = address.segments();
        boolean scheduled = path.size() > 1
                && Set.of("parameters", "inputs").contains(address.section())
                && variant.source()
                                .yaml()
                                .section(address.section())
                                .get(path.get(1))
                                .orElse(null)
                        instanceof Mapping value
                && value.has("schedule");
        NumberAddress number = scheduled ? NumberAddress.of(variant, address).orElse(null) : null;
        if (number == null || !number.spansPeriods(variant.numbers())) {
            return address;
        }
        Schedule schedule = number instanceof NumberAddress.OfSchedule part
                ? part.schedule(variant.numbers())
                : variant.numbers().input(path.get(1), address.location());
        List<String> first = new ArrayList<>(path);
        first.addAll(
                2,
                List.of(
                        "schedule",
                        ResolvedScenario.key(
                                schedule.periodOn(variant.calendar().firstDay()), variant.calendar())));
        return new Address(address.text(), List.copyOf(first), address.location());
    }

    /** Returns each replicate's plan. The variant's own changes come after the draw. */
    public IntFunction<Plan> plans(ScenarioFile file, Plan plan) {
        List<Address> replaced = replaced(file, plan.scenario());
        int[] drawn = IntStream.range(0, addresses.size())
                .filter(a -> !replaced.contains(addresses.get(a)))
                .toArray();
        List<ValueChange> parts = file.changes(plan.scenario()).stream()
                .filter(change -> change.isRefinement()
                        && Arrays.stream(drawn)
                                .anyMatch(a -> addresses
                                        .get(a)
                                        .ofWholeValue()
                                        .equals(change.address().ofWholeValue())))
                .toList();
        VariedPlan variation = new VariedPlan(
                file,
                plan,
                Stream.concat(
                                Arrays.stream(drawn).mapToObj(a -> inFirstPeriod(addresses.get(a), plan.scenario())),
                                parts.stream().map(ValueChange::address))
                        .toList());
        Map<String, Long> periods = Arrays.stream(drawn)
                .mapToObj(addresses::get)
                .filter(WalkAddress::isValue)
                .collect(Collectors.groupingBy(address -> address.segments().get(1), Collectors.counting()));
        return replicate -> {
            double[] row = of(replicate);
            double[] values = Arrays.stream(drawn).mapToDouble(a -> row[a]).toArray();
            return withWalksCut(
                    periods,
                    parts.isEmpty()
                            ? variation.at(values)
                            : variation.at(Stream.concat(
                                            Arrays.stream(drawn)
                                                    .<Node>mapToObj(a -> Scalar.of(
                                                            row[a],
                                                            addresses.get(a).location())),
                                            parts.stream().map(ValueChange::value))
                                    .toList()));
        };
    }

    /** Values of a walk beyond those that were fitted were only where the fit started, so they give way to random ones. */
    private static Plan withWalksCut(Map<String, Long> periods, Plan plan) {
        Plan cut = plan;
        List<Walk> walks = plan.scenario().numbers().walks();
        for (int w = 0; w < walks.size(); w++) {
            Walk walk = walks.get(w);
            long fitted = periods.getOrDefault(walk.name(), Long.MAX_VALUE);
            if (walk.values().length > fitted) {
                cut = cut.with(cut.scenario().numbers().withWalk(w, walk.cutTo((int) fitted)));
            }
        }
        return cut;
    }
}
