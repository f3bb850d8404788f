package cordon.plugins.discretesir;

import cordon.sdk.Importer;
import cordon.sdk.Range;
import java.util.List;
import java.util.stream.IntStream;
import org.pf4j.Extension;

/** Imports {@code simulation.conf}: S, I, R, beta, gamma and the days, on one line. */
@Extension
public final class SimulationConf implements Importer {
    private static final List<String> FIELDS = List.of("S", "I", "R", "beta", "gamma", "days");
    private static final Range PEOPLE = new Range(0, 3e15);
    private static final Range SHARE = new Range(0, 1);
    private static final List<Range> RANGES = List.of(PEOPLE, PEOPLE, PEOPLE, SHARE, SHARE, new Range(0, 1e6));

    @Override
    public String title() {
        return "simulation.conf: S I R beta gamma days on one line";
    }

    @Override
    public boolean recognises(Input input) {
        List<String> content = input.files().size() == 1
                ? input.lines(input.files().get(0)).stream()
                        .filter(SimulationConf::isContent)
                        .toList()
                : List.of();
        return content.size() == 1 && content.get(0).strip().matches("-?\\d\\S*(\\s+\\S+){3,}");
    }

    @Override
    public String convert(Input input) {
        String file = input.files().get(0);
        List<String> lines = input.lines(file);
        int line = 1
                + IntStream.range(0, lines.size())
                        .filter(i -> isContent(lines.get(i)))
                        .findFirst()
                        .orElseThrow();
        String[] words = lines.get(line - 1).strip().split("\\s+", -1);
        if (words.length != FIELDS.size()) {
            throw input.error(
                    file, line, "this line has " + words.length + " values, not 6", "Give S I R beta gamma days.");
        }
        String[] values = new String[words.length];
        for (int f = 0; f < words.length; f++) {
            double value = input.number(file, line, words[f], FIELDS.get(f), RANGES.get(f));
            if (!RANGES.get(f).equals(SHARE) && value != Math.rint(value)) {
                throw input.error(
                        file,
                        line,
                        FIELDS.get(f) + " must be a whole number, not " + words[f],
                        "Give S I R beta gamma days.");
            }
            values[f] = Importer.spell(value);
        }
        return """
                model: discrete-sir
                days: %s
                initial: {S: %s, I: %s, R: %s}
                parameters: {beta: %s, gamma: %s}
                """.formatted(values[5], values[0], values[1], values[2], values[3], values[4]);
    }

    private static boolean isContent(String line) {
        return !line.isBlank() && !line.strip().startsWith("#");
    }
}
