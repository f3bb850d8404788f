package cordon.benchmarks;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** Runs the benchmarks, with JMH's own arguments, and prints each time beside that of its baseline. */
public final class Report {
    private Report() {}

    public static void main(String[] arguments) throws RunnerException, CommandLineOptionException {
        Collection<RunResult> results = new Runner(new CommandLineOptions(arguments)).run();
        System.out.println();
        for (RunResult result : results) {
            for (RunResult baseline : results) {
                if (method(baseline).equals("baseline")
                        && !method(result).equals("baseline")
                        && subject(baseline).equals(subject(result))) {
                    System.out.printf(
                            Locale.ROOT,
                            "%s %s: %.2f times as fast as its baseline%n",
                            subject(result),
                            method(result),
                            baseline.getPrimaryResult().getScore()
                                    / result.getPrimaryResult().getScore());
                }
            }
        }
    }

    private static String method(RunResult result) {
        return result.getParams().getBenchmark().replaceAll(".*\\.", "");
    }

    private static String subject(RunResult result) {
        return result.getParams().getBenchmark().replaceAll(".*\\.(\\w+)\\.\\w+", "$1")
                + result.getParams().getParamsKeys().stream()
                        .map(key -> " " + key + "=" + result.getParams().getParam(key))
                        .collect(Collectors.joining());
    }
}
