package cordon.cli;

import picocli.CommandLine.Option;

/** The flag of {@code cordon run}, accepted by the commands that write a report in any case. */
final class ReportOption {
    @Option(names = "--report", description = "Write report.html, as is done in any case.")
    boolean report;
}
