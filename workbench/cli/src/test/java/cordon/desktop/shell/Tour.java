package cordon.desktop.shell;

import static cordon.desktop.state.DocumentState.Phase.DONE;

import cordon.engine.plugin.Installation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.JSlider;
import javax.swing.JTabbedPane;

/**
 * Photographs the window for the manual. Its arguments are the folder for the pictures, and any folders of data. With
 * {@code -Dall=true} it takes every tab for each family of models, in light and dark.
 */
final class Tour {
    private final Driver user;
    private final Path pictures;

    private Tour(Driver user, Path pictures) {
        this.user = user;
        this.pictures = pictures;
    }

    public static void main(String[] arguments) throws Exception {
        List<Path> data = Stream.of(arguments).skip(1).map(Path::of).toList();
        try (Driver user = new Driver(Files.createTempDirectory("cordon-tour"), Installation.plugins(), data)) {
            Optional.ofNullable(System.getProperty("size"))
                    .map(size -> size.split("x", -1))
                    .ifPresent(size -> Driver.act(
                            () -> user.window.frame.setSize(Integer.parseInt(size[0]), Integer.parseInt(size[1]))));
            Driver.act(() -> user.window.darken(Boolean.getBoolean("dark")));
            Tour tour = new Tour(user, Files.createDirectories(Path.of(arguments[0])));
            if (System.getProperty("journey") != null) {
                tour.journeys(System.getProperty("journey"));
            } else if (Boolean.getBoolean("all")) {
                tour.everything();
            } else {
                tour.forTheManual();
            }
        }
    }

    private void forTheManual() throws IOException {
        // The gallery's curves come one after another.
        user.robot.delay(8000);
        take("window-start");
        journeys("123");
        open("spain-2020");
        show("window", "Curves");
        open("who-first");
        show("window-compare", "Scripts", "Compare");
        open("boarding-school");
        user.press("Fit...");
        show("window-fit", "YAML");
        forecast();
        regions();
        open("spain-30-days");
        study("window-search", 2, "Run the search");
        Driver.act(() -> user.window.darken(true));
        open("grid-lockdown");
        show("window-map", "Map");
    }

    private void regions() throws IOException {
        open("local-brakes");
        user.menu("Show Map");

        user.choose("Curves of", "Harbour");
        show("window-regions");
    }

    private void forecast() throws IOException {
        open("next-four-weeks");
        user.menu("Forecast");
        show("window-forecast");
    }

    /** Goes the journeys whose numbers are given. */
    private void journeys(String numbers) throws IOException {
        Journeys journeys = new Journeys(
                user,
                new Hand(user),
                Files.createDirectories(Path.of(System.getProperty("java.io.tmpdir"), "study")),
                this::take);
        for (int j = 0; j < numbers.length(); j++) {
            switch (numbers.charAt(j)) {
                case '1' -> journeys.fromCasesToAReport();
                case '2' -> journeys.drawSirs();
                default -> journeys.whoFirst();
            }

            user.menu("Close");
        }
    }

    private void everything() throws IOException {
        for (String example : List.of("spain-2020", "classroom", "vaccination-pace", "spreading-front", "hubs")) {
            open(example);
            user.menu("Show Study");
            for (boolean dark : new boolean[] {false, true}) {
                Driver.act(() -> user.window.darken(dark));
                List<String> tabs = List.of("Curves", "Compare", "Map", "Table", "Model", "Fit", "Study", "Data");
                for (int t = 0; t < tabs.size(); t++) {
                    show(
                            example + (dark ? "-dark-" : "-light-") + t,
                            List.of("Setup", "YAML", "Scripts").get(t % 3),
                            tabs.get(t));
                }
            }
        }
        open("spain-30-days");
        study("sensitivity", 1, "Run the analysis");
        study("sweep", 0, "Run the sweep");
        user.menu("Installed and available");
        take("plugins");
        user.menu("Manual");
        user.robot.delay(2000);
        take("manual");
    }

    private void open(String example) {
        user.open(Installation.examples().resolve(example + ".yaml"), DONE);
    }

    private void study(String picture, int tab, String button) throws IOException {
        user.menu("Show Study");
        JTabbedPane studies = user.find(JTabbedPane.class, "Studies");
        Driver.act(() -> studies.setSelectedIndex(tab));
        user.press(button);
        show(picture);
    }

    private void show(String picture, String... tabs) throws IOException {
        Stream.of(tabs).forEach(tab -> user.menu("Show " + tab));
        user.settle(DONE);
        Driver.act(() -> user.look(JSlider.class, "Day").ifPresent(day -> day.setValue(day.getMaximum() / 3)));
        user.settle(DONE);
        take(picture);
    }

    private void take(String picture) {
        user.robot.delay(500);
        double scale = user.window
                .frame
                .getGraphicsConfiguration()
                .getDefaultTransform()
                .getScaleX();
        try {
            ImageIO.write(
                    Driver.photograph(user.window.frame.getRootPane(), scale),
                    "png",
                    pictures.resolve(picture + ".png").toFile());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
