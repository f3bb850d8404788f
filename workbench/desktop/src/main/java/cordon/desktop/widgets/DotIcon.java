package cordon.desktop.widgets;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Color;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import javax.swing.Icon;

/** A coloured disc, which marks a problem. */
public record DotIcon(Color colour) implements Icon {
    @Override
    public void paintIcon(Component owner, Graphics graphics, int x, int y) {
        Graphics2D canvas = (Graphics2D) graphics.create();
        canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        canvas.setColor(colour);
        canvas.fillOval(x + 2, y + 2, getIconWidth() - 4, getIconHeight() - 4);
        canvas.dispose();
    }

    @Override
    public int getIconWidth() {
        return UIScale.scale(13);
    }

    @Override
    public int getIconHeight() {
        return getIconWidth();
    }
}
