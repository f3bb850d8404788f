package cordon.analysis.inference;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.analysis.inference.state.FitState;
import cordon.engine.common.parallel.Shard;
import cordon.engine.common.problem.InputException;
import cordon.engine.common.problem.Location;
import cordon.engine.common.problem.Wording;
import cordon.engine.io.Sha256;
import cordon.engine.io.yaml.Mapping;
import cordon.engine.io.yaml.YamlEditor;
import cordon.engine.scenario.read.ScenarioFile;
import cordon.engine.scenario.read.ValueChange;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A fit's memory on disk. The file has a mark, the version of its format, a hash of all that the fit depends on, and
 * then the memory, all gzipped so that damage is noticed.
 */
public final class Checkpoint {
    private static final String MARK = "Cordon fit";
    private static final int FORMAT = 1;
    // A bundled model keeps its numbers from release to release, so all its versions count as the first.
    private static final String BUNDLED_VERSION = "0.1.0";

    private final Path file;
    private final String inputs;

    public Checkpoint(Path file, ScenarioFile scenario) {
        this(file, scenario, Shard.WHOLE);
    }

    /** Returns the checkpoint of one shard of the chains. */
    public Checkpoint(Path file, ScenarioFile scenario, Shard shard) {
        Mapping written = scenario.yaml();
        this.file = file;
        // The files count by their content, wherever they are.
        this.inputs = Sha256.of(List.of(
                        YamlEditor.spell(written),
                        shard.toString(),
                        List.copyOf(scenario.hashes().values()),
                        scenario.flags().stream()
                                .filter(ValueChange::isRefinement)
                                .map(change -> change.address().text() + "="
                                        + change.value().inline())
                                .toList(),
                        scenario.baseline()
                                .model()
                                .installed()
                                .map(model -> scenario.registry().isBundled(model) ? BUNDLED_VERSION : model.version())
                                .orElse(""))
                .toString()
                .getBytes(UTF_8));
    }

    public boolean exists() {
        return Files.exists(file);
    }

    /** Returns the one for a scenario in a folder that holds those of many. */
    public static Checkpoint among(Path folder, ScenarioFile scenario) {
        return new Checkpoint(folder.resolve(new Checkpoint(folder, scenario).inputs + ".bin"), scenario);
    }

    public Path file() {
        return file;
    }

    /** Returns the memory, or refuses one that was made from other inputs. */
    public FitState load() {
        Location at = Location.of(file);
        String advice = "To start the fit again, leave out --resume.";
        try (InputStream packed = new GZIPInputStream(Files.newInputStream(file))) {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed.readAllBytes()));
            if (!in.readUTF().equals(MARK) || in.readInt() != FORMAT) {
                throw new InputException(at, "this checkpoint is from a newer Cordon", advice);
            }
            if (!in.readUTF().equals(inputs)) {
                throw new InputException(
                        at,
                        "the inputs have changed since this checkpoint: the scenario, its files, its model or the flags",
                        "Put them back as they were. " + advice);
            }
            return FitState.read(in);
        } catch (IOException e) {
            throw new InputException(at, "this checkpoint cannot be read: " + Wording.reason(e), advice).causedBy(e);
        }
    }

    /** Replaces the file whole, or not at all. */
    public void save(FitState state) {
        Path fresh = file.resolveSibling(file.getFileName() + ".new");
        try {
            try (DataOutputStream out = new DataOutputStream(
                    new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(fresh))))) {
                out.writeUTF(MARK);
                out.writeInt(FORMAT);
                out.writeUTF(inputs);
                state.write(out);
            }
            Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
