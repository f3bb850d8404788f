package cordon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.analysis.AnalysisSections;
import cordon.engine.common.problem.InputException;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.plugin.PluginRegistry;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.write.ScenarioImport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The target for Jazzer: any bytes give a result or a located error. The first byte picks the reader. */
public final class Fuzz {
    private static final String SIR = "model: sir\nstart: 2020-03-01\ndays: 30\ninitial: {I: 1}\n";
    private static final String ONE = SIR + "population: 100\nobservations: {series: new_I, file: input, ";
    private static final String GRAPH = "model: network-sir\ndays: 1\ninitial: {I: 0}\noptions: {network: input}";

    /** A reader, as the scenario that names the file {@code input}, and a sound input for it. */
    record Target(String scenario, String sample) {}

    static final List<Target> TARGETS = List.of(
            new Target("expression", "beta * force(I) / max(1, exp(-t) + 2e-3) ^ 2"),
            new Target(
                    "import",
                    "[PEOPLE]\nSusceptibles = 900\nInfected = 7\nRecovered = 0\nDead = 0\n[PARAMETERS]\nBeta = 0.3\nGamma = 0.1\nMu = 0.1\n[TIME]\nDays = 9\n"),
            new Target("import", "990 10 0 0.3 0.1 50\n"),
            new Target("import", "N 1000\nbeta 0.4\ngamma 0.04\nS0 999\nI0 1\nR0 0\nt_start 0\nt_end 30\n"),
            new Target(
                    "import",
                    "<sbml level='2'><model><listOfCompartments><compartment id='v' size='2'/></listOfCompartments><listOfSpecies><species id='A' compartment='v' initialAmount='9'/></listOfSpecies><listOfRules><rateRule variable='A'><math><apply><times/><cn>-0.1</cn><ci>A</ci></apply></math></rateRule></listOfRules></model></sbml>"),
            new Target("import", "#NODES#\n3\n0 1\n1 2\n"),
            new Target(
                    "yaml",
                    SIR
                            + "population: {a: 1_0, b: 2e3}\ncontacts: &m [[1, 2], [3, 4]]\nparameters: {beta: {schedule: {start: 1, 2020-03-04: [1, 2]}}}\nvariants: {v: {contacts: *m}}"),
            new Target(ONE + "column: n}", "Title\ndate;n\n13/03/2020;1.010\n14/03/2020 10:00;2,5\nNote\n"),
            new Target(ONE + "column: n}", "date,n\n\"Fri, 13 Mar 2020\",1\n14mar2020,NA\n"),
            new Target(
                    ONE + "column: [n, m], where: {p: a}, sum: true, per: week}",
                    "p,date,n,m\na,2020-W11,1,2\na,2020-W11,3,\n"),
            new Target(ONE + "cumulative: true, sum: true}", "p,3/13/20,3/14/20\na,1,2\nb,3,4\n"),
            new Target(SIR + "population: {0-4: 9, 5+: 9}\ncontacts: input", ",5+,0-4\n5+,1,2\n0-4,3,4\n"),
            new Target(
                    SIR + "population: {file: input, groups: [0-1, 2+]}\ncontacts: [[1, 1], [1, 1]]",
                    "age,n\n0,5\n1 year,6\n2 and over,7\nTotal,18\n"),
            new Target(GRAPH, "Title\nfrom,to\n1,2\n2,3 # c\nNote\n"),
            new Target(
                    GRAPH,
                    "<graphml><key id='k'/><graph><node id='a'/><edge source='a' target='a'><data key='k'/></edge></graph></graphml>"),
            new Target(GRAPH, "graph [ directed 1 node [ id 1 label \"&#65;\" ] edge [ source 1 target 1 ] ]"),
            new Target(GRAPH, "*Vertices 2\n1 \"a\"\n*Arcslist\n1 2\n*Matrix\n0 1\n1 0\n"));

    private static final PluginRegistry CATALOG = PluginRegistry.bundled();
    private static Path folder;

    private Fuzz() {}

    /** Writes the sound inputs into a folder, for Jazzer to begin from. */
    public static void main(String[] arguments) throws IOException {
        for (int t = 0; t < TARGETS.size(); t++) {
            Files.writeString(
                    Path.of(arguments[0], "sample-" + t),
                    (char) t + TARGETS.get(t).sample());
        }
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory("cordon-fuzz");
        }
        // Long numbers ask for graphs that are valid, and too large to make a thousand times a second.
        if (bytes.length > 0 && !new String(bytes, UTF_8).matches("(?is).*(vertices|nodes).*\\d{6}.*")) {
            read(TARGETS.get((bytes[0] & 0xff) % TARGETS.size()), Arrays.copyOfRange(bytes, 1, bytes.length), folder);
        }
    }

    /** Returns whether the input was accepted. It throws if the refusal is anything but a located error. */
    static boolean read(Target target, byte[] input, Path folder) throws IOException {
        Path file = Files.write(folder.resolve("input"), input);
        try {
            switch (target.scenario()) {
                case "import" -> ScenarioImport.of(file, CATALOG);
                case "yaml" -> AnalysisSections.check(ScenarioFile.read(file, CATALOG));
                case "expression" ->
                    parse(
                            "days: 1\ninitial: {S: 1}\nparameters: {beta: 1}\nmodel: {compartments: [S, I], flows: {from: S, to: I, rate: "
                                    + YamlEditor.spell(new String(input, UTF_8)) + "}}",
                            folder);
                default -> parse(target.scenario(), folder);
            }
            return true;
        } catch (InputException refusal) {
            if (refusal.problems().isEmpty()
                    || refusal.problems().stream()
                            .anyMatch(problem -> problem.location().file().isEmpty())) {
                throw new AssertionError("an error without a place", refusal);
            }
            return false;
        }
    }

    private static void parse(String scenario, Path folder) {
        ScenarioFile.parse(scenario, folder.resolve("scenario.yaml"), CATALOG, List.of(), List.of());
    }
}
