package cordon.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.analysis.RunTiming;
import cordon.engine.plan.Plan;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;

/** Compares the events per second on the Facebook graph with those of igraph's C code. It needs gcc and libigraph. */
public final class NetworkEvents {
    private static final int ROUNDS = 3;
    private static final Duration ROUND = Duration.ofSeconds(3);

    private NetworkEvents() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        String program = "workbench/benchmarks/target/igraph_events";
        output(
                "gcc",
                "-O2",
                "-I/usr/include/igraph",
                "workbench/benchmarks/src/main/c/igraph_events.c",
                "-ligraph",
                "-o",
                program);
        Plan plan = BenchmarkDefaults.own("facebook").baseline();
        for (int round = 0; round < ROUNDS; round++) {
            double igraph = Double.parseDouble(output(
                    program,
                    BenchmarkDefaults.DATA
                            .resolve("networks/facebook_combined.txt")
                            .toString(),
                    "0.25",
                    "1",
                    Long.toString(ROUND.toSeconds())));
            double cordon = RunTiming.measure(plan, ROUND).eventsPerSecond().orElseThrow();
            System.out.printf(
                    Locale.ROOT,
                    "Events per second: Cordon %,.0f, igraph %,.0f; %.2f times as fast as its baseline%n",
                    cordon,
                    igraph,
                    cordon / igraph);
        }
    }

    private static String output(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command[0] + " failed");
        }
        return printed;
    }
}
