package cordon.desktop.edit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A policy of the manual's cookbook. */
public record Recipe(String title, String code) {

    /** Returns the first script under each heading of the cookbook's page. */
    public static List<Recipe> in(Path page) throws IOException {
        return Stream.of(Files.readString(page).replace("\r\n", "\n").split("(?m)(?=^## )", -1))
                .map(Pattern.compile("(?s)## ([^\\n]*).*?```groovy\\n(.*?)```.*")::matcher)
                .filter(Matcher::matches)
                .map(section -> new Recipe(section.group(1), section.group(2)))
                .toList();
    }

    /** Adds it to the baseline as a script of its own. */
    public void add(Draft draft) {
        draft.listScript(
                title.toLowerCase(Locale.ROOT).replaceFirst("^an? ", "").replaceAll("\\W+", "-"), code);
    }
}
