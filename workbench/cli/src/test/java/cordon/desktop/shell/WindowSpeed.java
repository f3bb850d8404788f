package cordon.desktop.shell;

import static cordon.desktop.state.DocumentState.Phase.DONE;

import cordon.desktop.widgets.ChartView;
import cordon.engine.plugin.Installation;
import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.Toolkit;
import java.awt.event.MouseEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JSlider;
import javax.swing.KeyStroke;

/** Measures how promptly the window answers. Its arguments are the folders of the Spain data and of the Facebook graph, or that of Italy for regions. The property {@code scenario} names another Spain, of which only the slider is timed. */
final class WindowSpeed {
    private static final AtomicLong LONGEST = new AtomicLong();

    private WindowSpeed() {}

    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory("cordon-speed");
        Toolkit.getDefaultToolkit().getSystemEventQueue().push(new EventQueue() {
            @Override
            protected void dispatchEvent(AWTEvent event) {
                long began = System.nanoTime();
                super.dispatchEvent(event);
                LONGEST.accumulateAndGet(System.nanoTime() - began, Math::max);
            }
        });
        try (Driver user = new Driver(
                folder,
                Installation.plugins(),
                Stream.of(arguments).map(Path::of).toList())) {
            held("Opening the window");
            if (Stream.of(arguments).anyMatch(data -> data.endsWith("italy"))) {
                regions(user, folder);
                return;
            }
            user.open(
                    Path.of(System.getProperty(
                            "scenario",
                            Installation.examples().resolve("spain-2020.yaml").toString())),
                    DONE);
            held("Opening Spain");
            drag(user, "theta slider", "First drag");
            drag(user, "theta slider", "Second drag");
            drag(user, "theta slider", "Third drag");
            repaint(user);
            if (System.getProperty("scenario") != null) {
                return;
            }
            dragBar(user, "Policy State of alarm", "Its lockdown's end");
            for (String tab :
                    List.of("YAML", "Scripts", "Compare", "Table", "Model", "Data", "Fit", "Study", "Setup")) {
                new Hand(user).tab(tab);
                user.settle(DONE);
                user.robot.delay(1000);
                held("Showing " + tab);
            }
            user.enter("theta", "0.21");
            user.settle(DONE);
            held("Typing a value");
            user.menu("Lockdown");
            user.settle(DONE);
            held("Adding a lockdown");
            user.press("Remove");
            user.settle(DONE);
            held("Removing it");
            user.press("Fit...");
            stopAfterAWhile(user, "Fit");

            user.open(
                    Files.writeString(
                            folder.resolve("plain.yaml"),
                            "{model: seir, days: 300, population: 100000, initial: {E: 10}}"),
                    DONE);
            user.menu("Lockdown");
            user.press("Done");
            drag(user, "beta slider", "A slider of SEIR");
            dragBar(user, "Policy Lockdown", "A bar of SEIR");
            Path many = Files.writeString(
                    folder.resolve("many.yaml"),
                    "{model: sir, method: gillespie, replicates: 10000, days: 200, population: 100000, initial: {I: 10}}");
            Driver.act(() -> user.window.opener.open(many));
            user.robot.delay(500);
            held("Opening a second scenario");
            stopAfterAWhile(user, "run");

            play(
                    user,
                    folder.resolve("grid.yaml"),
                    "{model: sird-agents, days: 100, initial: {I: 50}, options: {side: 1000}}");
            play(
                    user,
                    folder.resolve("graph.yaml"),
                    "{model: network-sir, days: 100, initial: {I: 10}, options: {network: facebook_combined.txt}}");
        }
    }

    private static void regions(Driver user, Path folder) throws IOException, InterruptedException {
        user.open(Installation.examples().resolve("italy-2020.yaml"), DONE);
        drag(user, "beta slider", "A slider of Italy, first drag");
        drag(user, "beta slider", "Its second drag");
        // Round shapes of 60 points each, on a grid of 60 by 50.
        String shapes = IntStream.range(0, 3000)
                .mapToObj(r -> IntStream.rangeClosed(0, 60)
                        .mapToObj(p -> "[" + (r % 60 + Math.cos(p % 60 * Math.PI / 30) / 2) / 2 + ","
                                + (60 + Math.floor(r / 60.0) + Math.sin(p % 60 * Math.PI / 30) / 2) / 2 + "]")
                        .collect(Collectors.joining(
                                ",",
                                "{\"id\": " + r + ", \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[",
                                "]]}}")))
                .collect(Collectors.joining(",\n", "{\"features\": [", "]}"));
        Files.writeString(folder.resolve("shapes.json"), shapes);
        Files.writeString(
                folder.resolve("people.csv"),
                IntStream.range(0, 3000)
                        .mapToObj(r -> r + "," + (1000 + r) + "\n")
                        .collect(Collectors.joining("", "id,people\n", "")));
        play(
                user,
                folder.resolve("shapes.yaml"),
                "{model: sir, days: 100, initial: {I: 5000}, regions: {people: {file: people.csv}, map: shapes.json}}");
    }

    /** Times each move of a slider until the chart of that value is on the screen. */
    private static void drag(Driver user, String name, String what) throws InterruptedException {
        JSlider slider = user.find(JSlider.class, name);
        time(
                user,
                what,
                step -> slider.getModel()
                        .setRangeProperties(
                                slider.getValue() + step, 0, slider.getMinimum(), slider.getMaximum(), true),
                () -> slider.setValueIsAdjusting(false));
    }

    /** Times the chart alone: built and drawn again from the same results, until it is on the screen. */
    private static void repaint(Driver user) throws InterruptedException {
        ChartView chart = user.find(ChartView.class, "Curves");
        time(
                user,
                "A bare repaint",
                step -> chart.getActionForKeyStroke(KeyStroke.getKeyStroke('-')).actionPerformed(null),
                () -> {});
    }

    /** Drags a bar's end by a day at a time. */
    private static void dragBar(Driver user, String name, String what) throws InterruptedException {
        JComponent bar = user.find(JComponent.class, name);
        double perDay = Driver.get(() -> user.look(ChartView.class, "Curves")
                .orElseThrow()
                .dayScale()
                .orElseThrow()
                .perDay());
        AtomicInteger days = new AtomicInteger();
        IntConsumer send = kind -> bar.dispatchEvent(new MouseEvent(
                bar,
                kind,
                0,
                0,
                bar.getWidth() - 2,
                5,
                (int) Math.round(days.get() * perDay),
                0,
                1,
                false,
                MouseEvent.BUTTON1));
        Driver.act(() -> {
            send.accept(MouseEvent.MOUSE_PRESSED);
            days.set(3);
        });
        time(
                user,
                what,
                step -> {
                    days.addAndGet(step);
                    send.accept(MouseEvent.MOUSE_DRAGGED);
                },
                () -> send.accept(MouseEvent.MOUSE_RELEASED));
    }

    /** Times 100 moves one way and 100 back, each until its chart has been painted. */
    private static void time(Driver user, String what, IntConsumer moveBy, Runnable release)
            throws InterruptedException {
        ChartView chart = user.find(ChartView.class, "Curves");
        BlockingQueue<Long> painted = new LinkedBlockingQueue<>();
        java.beans.PropertyChangeListener listener = event -> {
            if (chart.isCurrent() && user.view().document.state.get().phase() == DONE) {
                painted.add(System.nanoTime());
            }
        };
        Driver.act(() -> chart.addPropertyChangeListener("picture", listener));
        double[] times = new double[200];
        for (int move = 0; move < times.length; move++) {
            int step = move < times.length / 2 ? 1 : -1;
            user.robot.delay(16);
            painted.clear();
            long began = System.nanoTime();
            Driver.act(() -> moveBy.accept(step));
            times[move] = (painted.take() - began) / 1e6;
        }
        Driver.act(release);
        user.settle(DONE);
        Driver.act(() -> chart.removePropertyChangeListener("picture", listener));
        Arrays.sort(times);
        held(String.format(Locale.ROOT, "%s: median %.0f ms, 95th percentile %.0f ms", what, times[100], times[190]));
    }

    private static void stopAfterAWhile(Driver user, String thread) throws InterruptedException {
        user.robot.delay(6000);
        Thread worker = Thread.getAllStackTraces().keySet().stream()
                .filter(one -> one.getName().equals(thread))
                .findFirst()
                .orElseThrow();
        long began = System.nanoTime();
        user.press("Stop");
        worker.join();
        held(thread + ": stopped in " + (System.nanoTime() - began) / 1_000_000 + " ms");
    }

    private static void play(Driver user, Path file, String yaml) throws IOException {
        user.open(Files.writeString(file, yaml), DONE);
        user.menu("Show Map");
        JSlider day = user.find(JSlider.class, "Day");
        user.settle(DONE);
        held("Opening " + file.getFileName());
        long began = System.nanoTime();
        user.press("Play");
        user.await("the last day", () -> day.getValue() == day.getMaximum());
        held(String.format(
                Locale.ROOT,
                "Playing it: %.1f days a second",
                day.getMaximum() * 1e9 / (double) (System.nanoTime() - began)));
    }

    private static void held(String what) {
        System.out.println(
                what + "; the event thread was held for at most " + LONGEST.getAndSet(0) / 1_000_000 + " ms");
    }
}
