package cordon.engine.scenario.write;

import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Problem;
import cordon.engine.common.problem.SourceText;
import cordon.engine.common.problem.Suggestion;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.yaml.Scalar;
import cordon.sdk.Importer;
import cordon.sdk.Range;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** An older program's names and numbers. A name matches in another case if none matches exactly. */
final class LegacySettingsFile implements Importer.Settings {
    private record Setting(String name, int line, List<String> words) {}

    private final SourceText source;
    private final Map<String, Setting> settings = new LinkedHashMap<>();
    private final Set<String> asked = new HashSet<>();
    private final Set<String> missed = new TreeSet<>();

    LegacySettingsFile(SourceText source) {
        this.source = source;
        for (int line = 1; line <= source.lineCount(); line++) {
            String content = source.line(line)
                    .replaceFirst("(#|;|//).*", "")
                    .replace('\u00a0', ' ')
                    .strip();
            if (!content.isEmpty() && !content.matches("\\[.*]")) {
                List<String> words = List.of(content.split("\\s*=\\s*|\\s+", -1));
                Setting earlier = settings.putIfAbsent(
                        words.get(0), new Setting(words.get(0), line, words.subList(1, words.size())));
                if (earlier != null) {
                    throw new InputException(
                            source.at(line),
                            Wording.quote(earlier.name()) + " is repeated; it is also on line " + earlier.line(),
                            "Keep one of them.");
                }
            }
        }
    }

    @Override
    public List<String> names() {
        return List.copyOf(settings.keySet());
    }

    @Override
    public List<Double> numbers(String name, Range range) {
        return find(name).stream()
                .flatMap(this::scalars)
                .map(value -> value.number(name, range))
                .toList();
    }

    @Override
    public OptionalDouble number(String name, Range range) {
        return only(name).stream()
                .mapToDouble(value -> value.number(name, range))
                .findFirst();
    }

    @Override
    public OptionalLong whole(String name, Range range) {
        return only(name).stream()
                .map(LegacySettingsFile::unambiguous)
                .mapToLong(value -> value.whole(name, (long) range.min(), (long) range.max()))
                .findFirst();
    }

    @Override
    public RuntimeException error(String name, String message, String advice) {
        return new InputException(source.at(find(name).map(Setting::line).orElse(1)), message, advice);
    }

    List<Problem> neverAskedFor() {
        return settings.values().stream()
                .filter(setting -> !asked.contains(setting.name()))
                .map(setting -> Problem.warning(
                        source.at(setting.line()),
                        Wording.quote(setting.name()) + " is not carried over",
                        Suggestion.nearest(setting.name(), missed)
                                .map(near -> "Did you mean " + Wording.quote(near) + "?")
                                .orElse("")))
                .toList();
    }

    private Optional<Setting> find(String name) {
        Optional<Setting> found = Optional.ofNullable(settings.get(name))
                .or(() -> settings.values().stream()
                        .filter(setting -> setting.name().equalsIgnoreCase(name))
                        .findFirst());
        found.ifPresentOrElse(setting -> asked.add(setting.name()), () -> missed.add(name));
        return found;
    }

    private Optional<Scalar> only(String name) {
        return find(name).map(setting -> {
            if (setting.words().size() != 1) {
                throw error(name, name + " has " + Wording.count(setting.words().size(), "value"), "Give one number.");
            }
            return scalars(setting).findFirst().orElseThrow();
        });
    }

    private static Scalar unambiguous(Scalar whole) {
        if (whole.text().matches("[1-9]\\d{0,2}\\.000")) {
            throw new InputException(
                    whole.location(),
                    "the point in " + whole.text() + " could mark thousands or decimals",
                    "Write the number without it.");
        }
        return whole;
    }

    // Such files mark thousands with apostrophes, as C++ does.
    private Stream<Scalar> scalars(Setting setting) {
        return setting.words().stream()
                .map(word -> new Scalar(
                        word.replaceAll("^\"(.*)\"$", "$1").replace('\'', '_'), false, source.at(setting.line())));
    }
}
