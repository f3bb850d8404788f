package cordon.cli;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Problem;
import cordon.engine.contract.ContractChecker;
import cordon.engine.contract.ContractClause;
import cordon.engine.plugin.PluginJar;
import cordon.engine.plugin.PluginRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code cordon plugins verify}. */
@Command(
        name = "verify",
        description = "Load a plugin without installing it, and hold its models to the contract. This runs its code.",
        sortOptions = false,
        abbreviateSynopsis = true)
final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "JAR", description = "The plugin's jar.")
    private Path jar = Path.of("");

    @Override
    int execute(Terminal terminal) {
        writesNoFiles(terminal);
        PluginRegistry registry = registry().trying(jar, other -> true);
        PluginJar plugin = registry.jar(jar);
        List<Problem> breaches = new ArrayList<>();
        for (String id : plugin.models()) {
            ContractChecker contract = new ContractChecker(
                    registry,
                    id,
                    ContractChecker.usualCases(
                            registry.model(id, Location.of(id)).model()));
            terminal.say(id);
            for (ContractClause clause : ContractClause.values()) {
                try {
                    terminal.say(
                            contract.check(clause)
                                    ? "  ok       " + clause.title()
                                    : "  skipped  " + clause.title() + ": some arrive or depart");
                } catch (AssertionError breach) {
                    terminal.say("  FAILED   " + clause.title());
                    breaches.add(Problem.error(
                            Location.of(jar),
                            id + " breaks its contract that " + clause.title() + ": " + breach.getMessage(),
                            ""));
                }
            }
        }
        if (plugin.models().isEmpty()
                && registry.importers().stream()
                        .noneMatch(importer -> importer.plugin().equals(plugin.id()))) {
            breaches.add(Problem.error(
                    Location.of(jar), "this plugin has no model and no importer", "Mark each with @Extension."));
        }
        if (!breaches.isEmpty()) {
            throw new InputException(breaches);
        }
        terminal.say(plugin.id() + " " + plugin.version()
                + (plugin.models().isEmpty() ? " loads. It has no model to check." : " keeps the contract."));
        return 0;
    }
}
