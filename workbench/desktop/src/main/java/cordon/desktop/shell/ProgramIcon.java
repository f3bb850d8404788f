package cordon.desktop.shell;

import cordon.charts.Theme;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;

/** Cordon's icon: an epidemic's curve, and the flatter one that a policy leaves. */
final class ProgramIcon {
    private ProgramIcon() {}

    static Image of(int pixels) {
        BufferedImage image = new BufferedImage(pixels, pixels, BufferedImage.TYPE_INT_ARGB);
        Graphics2D canvas = image.createGraphics();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.scale(pixels / 100.0, pixels / 100.0);
        canvas.setColor(Theme.LIGHT.variant(0));
        canvas.fill(new RoundRectangle2D.Double(3, 3, 94, 94, 36, 36));
        canvas.setColor(Theme.translucent(Color.WHITE, 130));
        canvas.fill(curve(37, 10, 62));
        canvas.setColor(Color.WHITE);
        canvas.fill(curve(56, 15, 28));
        canvas.dispose();
        return image;
    }

    private static Shape curve(double peakAt, double spread, double height) {
        Path2D curve = new Path2D.Double();
        curve.moveTo(12, 81);
        IntStream.rangeClosed(12, 88)
                .forEach(x -> curve.lineTo(x, 79 - height * Math.exp(-Math.pow((x - peakAt) / spread, 2) / 2)));
        curve.lineTo(88, 81);
        return curve;
    }
}
