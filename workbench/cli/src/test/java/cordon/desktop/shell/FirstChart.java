package cordon.desktop.shell;

import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.image.BufferedImage;
import java.util.Arrays;

/** Times a command from its start until the curve of Spain is on an otherwise empty screen of 1440 by 900. The arguments are the command. */
final class FirstChart {
    private FirstChart() {}

    public static void main(String[] command) throws Exception {
        Robot robot = new Robot();
        long began = System.nanoTime();
        Process process = new ProcessBuilder(command).inheritIO().start();
        while (process.isAlive() && !hasColour(robot.createScreenCapture(new Rectangle(560, 480, 300, 6)))) {
            Thread.sleep(25);
        }
        System.out.println(process.isAlive() ? (System.nanoTime() - began) / 1_000_000 + " ms" : "no chart");
        process.destroyForcibly().waitFor();
    }

    private static boolean hasColour(BufferedImage strip) {
        return Arrays.stream(strip.getRGB(0, 0, strip.getWidth(), strip.getHeight(), null, 0, strip.getWidth()))
                .anyMatch(rgb -> Math.abs((rgb >> 16 & 255) - (rgb & 255)) > 90);
    }
}
