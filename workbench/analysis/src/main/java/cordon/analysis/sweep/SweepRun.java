package cordon.analysis.sweep;

import cordon.engine.common.parallel.ParallelInOrder;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.Problems;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.output.BinaryReader;
import cordon.engine.io.output.BinaryWriter;
import cordon.engine.io.output.CsvWriter;
import cordon.engine.io.yaml.Node;
import cordon.engine.io.yaml.Scalar;
import cordon.engine.plan.Experiment;
import cordon.engine.plan.Plan;
import cordon.engine.plan.VariedPlan;
import cordon.engine.results.HeadlineFigure;
import cordon.engine.results.MetricColumns;
import cordon.engine.results.Metrics;
import cordon.engine.results.PartColumns;
import cordon.engine.results.ResultColumns;
import cordon.engine.results.Run;
import cordon.engine.results.TrackedSeries;
import cordon.engine.scenario.Address;
import cordon.engine.scenario.NumberAddress;
import cordon.engine.scenario.Scenario;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs every replicate of every variant at each point of a sweep, and hands over the rows of its table in order. */
public final class SweepRun {
    private static final int LARGEST_BATCH = 64;
    private static final int MOST_WARNINGS = 20;

    /** Takes the rows, in order. */
    public interface Listener {
        void take(CsvWriter.Rows rows, int runs) throws IOException;
    }

    /** A variant that takes part, and what its curves have so far of the current point. */
    private static final class VariantRuns {
        final Scenario scenario;
        final VariedPlan variation;
        final ResultColumns columns;
        final Metrics metrics;
        final List<SweepResults.Curve> curves = new ArrayList<>();
        double[][] pending = {};

        VariantRuns(ScenarioFile file, Plan plan, List<Address> addresses) {
            this.scenario = plan.scenario();
            this.columns = plan.columns();
            this.metrics = plan.metrics();
            this.variation = new VariedPlan(file, plan, addresses);
        }
    }

    /** What the charts and the warnings need of one run. */
    private record RunDigest(int point, int variant, int replicate, List<Double> shown, List<Problem> remarks) {
        void pack(BinaryWriter out, Set<Location> packed) {
            // Only the first warning about a place is ever shown.
            out.count(point)
                    .count(variant)
                    .count(replicate)
                    .numbers(shown.stream().mapToDouble(Double::doubleValue).toArray())
                    .each(
                            remarks.stream()
                                    .filter(remark -> packed.add(remark.location()))
                                    .toList(),
                            out::problem);
        }

        static RunDigest unpack(BinaryReader in) {
            return new RunDigest(
                    in.count(),
                    in.count(),
                    in.count(),
                    Arrays.stream(in.numbers()).boxed().toList(),
                    in.each(in::problem));
        }
    }

    private record FinishedBatch(CsvWriter.Rows rows, List<RunDigest> toKeep) {}

    private final Experiment experiment;
    private final Sweep sweep;
    private final List<VariantRuns> variants = new ArrayList<>();
    private final Map<String, String> charted;
    private final MetricColumns columns;
    private final Map<Object, Problem> warnings = new LinkedHashMap<>();
    private final long runsAtAPoint;

    public SweepRun(Experiment experiment, Sweep written) {
        this.experiment = experiment;
        ScenarioFile file = experiment.file();
        file.warnings().forEach(warning -> warnings.put(warning, warning));
        for (ValueChange flag : file.flags()) {
            if (written.addresses().stream().anyMatch(flag.address()::isWithin)) {
                note(
                        flag.address(),
                        "the sweep replaces this value of " + flag.address().text());
            }
        }
        for (Plan plan : experiment.plans()) {
            written.addresses().stream()
                    .filter(address -> file.changes(plan.scenario()).stream()
                            .skip(file.flags().stream()
                                    .filter(flag -> !flag.address().section().equals("variants"))
                                    .count())
                            .anyMatch(change -> change.address().isWithin(address)
                                    || new Problems()
                                            .attempt(
                                                    () -> NumberAddress.cross(
                                                            plan.scenario(), change.address(), address),
                                                    false)))
                    .findFirst()
                    .ifPresentOrElse(
                            address -> note(
                                    address,
                                    "the variant "
                                            + Wording.quote(plan.scenario().variant()) + " sets " + address.text()
                                            + ", or a part of it, so the sweep leaves that variant out"),
                            () -> variants.add(Experiment.inVariant(
                                    file, plan.scenario(), () -> new VariantRuns(file, plan, written.addresses()))));
        }
        this.sweep = new Sweep(IntStream.range(0, written.axes().size())
                .mapToObj(a -> keptWhole(written.axes().get(a), a))
                .toList());
        readFiles();
        warnOfReplacedSchedules();
        this.charted =
                HeadlineFigure.metrics(file.baseline(), experiment.baseline().columns());
        this.columns = new MetricColumns(PartColumns.of(file.variants()), metricNames());
        this.runsAtAPoint = variants.stream()
                .mapToLong(variant -> variant.scenario.replicates())
                .sum();
        for (VariantRuns variant : variants) {
            boolean banded = sweep.axes().size() == 1 && variant.scenario.replicates() > 1;
            charted.keySet()
                    .forEach(metric -> variant.curves.add(
                            new SweepResults.Curve(variant.scenario.variant(), metric, sweep.points(), banded)));
            variant.pending = new double[charted.size()][variant.scenario.replicates()];
        }
    }

    public long runs() {
        return sweep.points() * runsAtAPoint;
    }

    /** Returns the header of {@code sweep.csv}. */
    public List<String> header() {
        return Stream.of(
                        sweep.addresses().stream().map(Address::text).toList(),
                        List.of("variant", "replicate"),
                        columns.header())
                .flatMap(List::stream)
                .toList();
    }

    /** The rows do not depend on the number of threads. */
    public SweepResults run(int threads, Listener listener) {
        run(Shard.WHOLE, threads, listener, this::keep);
        return results();
    }

    /** Does a shard of the runs, and packs what a merge needs beside their rows. */
    public void pack(Shard shard, int threads, Listener listener, BinaryWriter out) {
        Set<Location> packed = new HashSet<>();
        run(shard, threads, listener, kept -> kept.pack(out, packed));
    }

    /** Returns what {@link #run(int, Listener)} would, from what all the shards have packed. */
    public SweepResults unpack(BinaryReader in) {
        for (long left = runs(); left > 0; left--) {
            keep(RunDigest.unpack(in));
        }
        return results();
    }

    private void run(Shard shard, int threads, Listener listener, Consumer<RunDigest> keep) {
        long from = shard.from(runs());
        long count = shard.size(runs());
        long size = Math.max(1 + count / Integer.MAX_VALUE, Math.min(LARGEST_BATCH, count / (32L * threads)));
        ParallelInOrder.run(
                (int) ((count + size - 1) / size),
                threads,
                batch -> {
                    List<RunDigest> toKeep = new ArrayList<>();
                    return new FinishedBatch(
                            CsvWriter.prepared(csv -> batch(
                                    from + batch * size, from + Math.min(count, (batch + 1) * size), csv, toKeep)),
                            toKeep);
                },
                done -> {
                    done.toKeep().forEach(keep);
                    try {
                        listener.take(done.rows(), done.toKeep().size());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    /** Reads the files that the axes name, so that all are known, in one order, before any run. */
    private void readFiles() {
        for (SweepAxis axis : sweep.axes()) {
            for (Node value : axis.evenlySpaced() ? List.<Node>of() : axis.values()) {
                if (!(value instanceof Scalar scalar && scalar.isNumber())) {
                    // A value may suit the scenario only with those of the other axes, so its errors wait for its
                    // points.
                    new Problems()
                            .check(() -> experiment
                                    .file()
                                    .with(
                                            experiment.file().baseline(),
                                            List.of(new ValueChange(axis.address(), value))));
                }
            }
        }
    }

    private SweepResults results() {
        return new SweepResults(
                experiment.file().baseline(),
                sweep,
                runs(),
                charted,
                variants.stream().flatMap(variant -> variant.curves.stream()).toList(),
                List.copyOf(warnings.values()));
    }

    /** Does the runs {@code [from, until)}, which are numbered by point, then by variant, then by replicate. */
    private void batch(long from, long until, CsvWriter csv, List<RunDigest> toKeep) {
        for (long next = from; next < until; ) {
            int point = (int) (next / runsAtAPoint);
            long skipped = next % runsAtAPoint;
            for (VariantRuns variant : variants) {
                int first = (int) Math.min(skipped, variant.scenario.replicates());
                int count = (int) Math.min(variant.scenario.replicates() - first, until - next);
                skipped -= first;
                if (count > 0) {
                    at(point, variant, plan -> replicates(point, variant, plan, first, count, csv, toKeep));
                    next += count;
                }
            }
        }
    }

    private void replicates(
            int point, VariantRuns variant, Plan plan, int first, int count, CsvWriter csv, List<RunDigest> toKeep) {
        OptionalDouble r0 = plan.r0();
        // Most points change only numbers, and then they share their columns with the variant.
        Metrics metrics = plan.columns().equals(variant.columns)
                        && r0.isPresent() == variant.metrics.names().contains(Metrics.R0)
                ? variant.metrics
                : new Metrics(plan.scenario().description(), plan.columns(), r0.isPresent());
        TrackedSeries tracked = TrackedSeries.counts(plan.scenario().description(), false, false);
        int[] indices = sweep.indices(point);
        double[] numbers = new double[indices.length];
        Arrays.setAll(numbers, a -> sweep.axes().get(a).number(indices[a]));
        for (int replicate = first + 1; replicate <= first + count; replicate++) {
            Run run = plan.run(replicate, tracked);
            double[][] values = metrics.of(run, r0.orElse(Double.NaN));
            try {
                columns.rows(run, metrics.names(), values, () -> begin(csv, indices, numbers, run));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            List<Double> shown = charted.keySet().stream()
                    .mapToInt(metrics.names()::indexOf)
                    .mapToObj(place -> place < 0 ? Double.NaN : values[values.length - 1][place])
                    .toList();
            List<Problem> remarks = Stream.concat(
                            plan.policy().warnings().stream(),
                            run.warnings().all().stream()
                                    .filter(remark -> variant.scenario.replicates() == 1
                                            || !run.warnings().idle().contains(remark)))
                    .toList();
            toKeep.add(new RunDigest(point, variants.indexOf(variant), replicate, shown, remarks));
        }
    }

    private CsvWriter begin(CsvWriter csv, int[] indices, double[] numbers, Run run) {
        for (int a = 0; a < indices.length; a++) {
            double number = numbers[a];
            if (Double.isNaN(number) || Math.abs(number) > 1e15) {
                csv.text(sweep.axes().get(a).label(indices[a]));
            } else {
                csv.number(number);
            }
        }
        return csv.text(run.scenario().variant()).number(run.replicate());
    }

    private void keep(RunDigest run) {
        VariantRuns variant = variants.get(run.variant);
        int point = run.point;
        for (int m = 0; m < run.shown.size(); m++) {
            variant.pending[m][run.replicate - 1] = run.shown.get(m);
            if (run.replicate == variant.scenario.replicates()) {
                variant.curves.get(m).put(point, variant.pending[m]);
            }
        }
        for (Problem remark : run.remarks) {
            if (warnings.size() < MOST_WARNINGS) {
                warnings.computeIfAbsent(remark.location(), key -> remark.within("first " + sweep.describe(point)));
            }
        }
    }

    private void at(int point, VariantRuns variant, Consumer<Plan> work) {
        try {
            Experiment.inVariant(experiment.file(), variant.scenario, () -> {
                work.accept(variant.variation.at(sweep.values(point)));
                return variant;
            });
        } catch (InputException e) {
            throw e.within(sweep.describe(point));
        }
    }

    /** Only another model or other scripts bring other metrics, so only the points that vary those are looked at. */
    private Set<List<String>> metricNames() {
        Set<List<String>> names = new LinkedHashSet<>();
        IntPredicate matters = a -> Set.of("model", "scripts")
                .contains(sweep.axes().get(a).address().section());
        boolean any = IntStream.range(0, sweep.axes().size()).anyMatch(matters);
        for (int point = 0; point < (any ? sweep.points() : 1); point++) {
            int[] indices = sweep.indices(point);
            if (IntStream.range(0, indices.length).allMatch(a -> indices[a] == 0 || matters.test(a))) {
                for (VariantRuns variant : variants) {
                    at(point, variant, plan -> names.add(plan.metrics().names()));
                }
            }
        }
        return names;
    }

    private SweepAxis keptWhole(SweepAxis axis, int place) {
        OptionalDouble fraction = IntStream.range(
                        0, axis.evenlySpaced() ? axis.values().size() : 0)
                .mapToDouble(axis::number)
                .filter(value -> value != Math.rint(value))
                .findFirst();
        if (fraction.isEmpty()
                || variants.stream()
                        .noneMatch(variant -> variant.variation.takesWholeNumbers(place, fraction.getAsDouble()))) {
            return axis;
        }
        note(axis.address(), axis.address().text() + " takes whole numbers, so its steps are rounded");
        return axis.whole();
    }

    private void warnOfReplacedSchedules() {
        for (SweepAxis axis : sweep.axes()) {
            Address address = axis.address();
            if (axis.values().stream().allMatch(Scalar.class::isInstance)
                    && variants.stream()
                            .anyMatch(variant -> NumberAddress.of(variant.scenario, address)
                                    .filter(number -> number.spansPeriods(variant.scenario.numbers()))
                                    .isPresent())) {
                Problem warning = Problem.warning(
                        address.location(),
                        address.text() + " differs by period in the scenario, and is swept as one number",
                        "To keep the differences, sweep one period by its own address, such as "
                                + address.segments().get(1) + ".start.");
                warnings.put(warning, warning);
            }
        }
    }

    private void note(Address address, String message) {
        warnings.put(message, Problem.note(address.location(), message));
    }
}
