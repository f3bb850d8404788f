package cordon.plugins.sbml;

import cordon.sdk.Importer;
import java.util.regex.Pattern;
import org.pf4j.Extension;

/** Reads a model in SBML, level 2 or 3, whose equations are ordinary differential ones. */
@Extension
public final class SbmlImporter implements Importer {
    private static final Pattern ROOT = Pattern.compile("<(\\w+:)?sbml(\\s|>|$)");

    /** Called by PF4J. */
    public SbmlImporter() {}

    @Override
    public String title() {
        return "a model in SBML, level 2 or 3";
    }

    @Override
    public boolean recognises(Input input) {
        return input.files().size() == 1
                && input.lines(input.files().get(0)).stream()
                        .limit(1000)
                        .anyMatch(line -> ROOT.matcher(line).find());
    }

    @Override
    public String convert(Input input) {
        String file = input.files().get(0);
        try {
            SbmlModel model = new SbmlModel(XmlReader.read(String.join("\n", input.lines(file))));
            String scenario = new ScenarioText(model).write();
            model.notes.forEach(input::note);
            return scenario;
        } catch (Refusal refusal) {
            throw input.error(file, Math.max(1, refusal.line), String.valueOf(refusal.getMessage()), refusal.advice);
        }
    }
}
