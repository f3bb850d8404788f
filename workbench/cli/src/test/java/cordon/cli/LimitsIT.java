package cordon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import cordon.engine.common.problem.Limits;
import cordon.engine.common.problem.Wording;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsIT {
    private static final String SIR = "model: sir\ndays: 9\npopulation: 100\n";

    @TempDir
    Path folder;

    @Test
    void theManualStatesEveryLimit() throws Exception {
        String page = Files.readString(Outputs.ROOT.resolve("docs/limits.md"));
        for (Field limit : Limits.class.getFields()) {
            if (limit.get(null) instanceof Integer value) {
                assertThat(page).as(limit.getName()).containsPattern("[^\\d,]" + Wording.figure(value) + "[^\\d,]");
            }
        }
    }

    /** One process with a small heap gets them all, since a scenario that fails does not stop the others. */
    @Test
    void whatIsPastALimitIsRefusedByNameEvenInASmallHeap() throws Exception {
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("huge.csv").toFile(), "rw")) {
            sparse.setLength(600 << 20);
        }
        ByteArrayOutputStream member = new ByteArrayOutputStream();
        try (OutputStream packed = new GZIPOutputStream(member)) {
            packed.write(new byte[1 << 20]);
        }
        try (OutputStream bomb = Files.newOutputStream(folder.resolve("bomb.csv.gz"))) {
            for (int megabytes = 0; megabytes < 600; megabytes++) {
                member.writeTo(bomb);
            }
        }
        String groups = IntStream.range(0, 200).mapToObj(g -> "g" + g + ": 9").collect(Collectors.joining(", "));
        Files.writeString(folder.resolve("m.csv"), ("1,".repeat(199) + "1\n").repeat(200));
        Map<String, String> refusals = new LinkedHashMap<>();
        refusals.put(SIR + "contacts: huge.csv", "huge.csv: this file holds more than 512 MB");
        refusals.put(SIR + "contacts: bomb.csv.gz", "512 MB once unpacked");
        refusals.put(SIR + "scripts: huge.csv", "more than 32 MB");
        refusals.put(SIR + "inputs: " + "[".repeat(100_000), "Nesting Depth");
        refusals.put(
                SIR + "a0: &a0 [1, 1]\n"
                        + IntStream.range(1, 12)
                                .mapToObj(n -> "a" + n + ": &a" + n + " [" + ("*a" + (n - 1) + ", ").repeat(9) + "]\n")
                                .collect(Collectors.joining()),
                "once its aliases are written out");
        refusals.put(
                "{days: 1, initial: {S: 1}, model: {compartments: [S], flows: {to: S, total: '" + "(".repeat(100_000)
                        + "'}}}",
                "100");
        refusals.put(SIR + "replicates: 1e9", "replicates must be from 1 to 10000000");
        refusals.put(SIR + "run_up: 1e9", "run_up must be from 0 to 1000000");
        refusals.put(
                SIR + "sweep: {beta: {from: 0, to: 1, steps: 9999}, gamma: {from: 0, to: 1, steps: 9999}}",
                "more than 10,000,000 points");
        refusals.put("{model: sir-automaton, days: 1, options: {side: 1e6}, initial: {I: 1}}", "to 40000");
        refusals.put(
                "{model: network-sir, days: 1, options: {network: {generate: erdos-renyi, nodes: 1e9, degree: 2}}}",
                "nodes must be from 1 to 100000000");
        refusals.put(
                "{model: sir, days: 1e6, population: {" + groups + "}, contacts: m.csv}",
                "Reduce the days or the groups");
        List<String> words = new ArrayList<>(List.of("run", "--threads", "1"));
        for (String scenario : refusals.keySet()) {
            words.add(Files.writeString(folder.resolve(words.size() + ".yaml"), scenario)
                    .toString());
        }
        Outputs run = Outputs.inFolder(folder, List.of("-Xmx256m"), words);
        assertThat(run.err()).contains(refusals.values()).contains("12 of 12 scenarios failed");
        assertThat(run.exit()).isEqualTo(2);
    }
}
