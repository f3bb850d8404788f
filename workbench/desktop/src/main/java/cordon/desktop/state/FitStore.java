package cordon.desktop.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import cordon.engine.io.KeptFiles;
import cordon.engine.io.Sha256;
import cordon.engine.plan.PosteriorDraws;
import cordon.engine.scenario.read.ValueChange;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** Keeps the applied fit of each saved scenario, by that scenario's text. What is missing or damaged is fitted again. */
record FitStore(Path folder) {
    private static final String MARK = "Cordon applied fit 1";
    private static final int KEPT = 50;

    void keep(String scenario, AppliedFit fit) throws IOException {
        Files.createDirectories(folder);
        AtomicFile.write(fileOf(scenario), file -> {
            GZIPOutputStream packed = new GZIPOutputStream(file);
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(packed));
            for (List<String> texts : List.of(List.of(MARK, fit.verdict()), fit.applied(), fit.context())) {
                out.writeInt(texts.size());
                for (String text : texts) {
                    byte[] bytes = text.getBytes(UTF_8);
                    out.writeInt(bytes.length);
                    out.write(bytes);
                }
            }
            out.writeBoolean(fit.sound());
            out.writeBoolean(fit.shown());
            out.writeInt(fit.draws().size());
            for (int draw = 0; draw < fit.draws().size(); draw++) {
                for (double value : fit.draws().row(draw)) {
                    out.writeDouble(value);
                }
            }
            out.writeInt(fit.draws().particles());
            out.flush();
            packed.finish();
        });
        KeptFiles.deleteAllButNewest(folder, KEPT);
    }

    Optional<AppliedFit> of(String scenario) {
        // Reading to the end checks the sum.
        try (InputStream packed = new GZIPInputStream(Files.newInputStream(fileOf(scenario)))) {
            DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed.readAllBytes()));
            List<String> head = texts(in);
            if (!head.get(0).equals(MARK)) {
                return Optional.empty();
            }
            List<String> applied = texts(in);
            List<String> context = texts(in);
            boolean sound = in.readBoolean();
            boolean shown = in.readBoolean();
            double[][] rows = new double[in.readInt()][applied.size()];
            for (double[] row : rows) {
                for (int value = 0; value < row.length; value++) {
                    row[value] = in.readDouble();
                }
            }
            PosteriorDraws draws = new PosteriorDraws(
                            applied.stream()
                                    .map(ValueChange::parse)
                                    .map(ValueChange::address)
                                    .toList(),
                            rows)
                    .withParticles(in.available() > 0 ? in.readInt() : 0);
            return Optional.of(new AppliedFit(draws, applied, context, head.get(1), sound, Optional.empty(), shown));
        } catch (IOException absentOrDamaged) {
            return Optional.empty();
        }
    }

    private static List<String> texts(DataInputStream in) throws IOException {
        List<String> texts = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            texts.add(new String(in.readNBytes(in.readInt()), UTF_8));
        }
        return texts;
    }

    private Path fileOf(String scenario) {
        return folder.resolve(Sha256.of(scenario.getBytes(UTF_8)) + ".bin");
    }
}
