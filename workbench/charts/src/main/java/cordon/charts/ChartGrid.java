package cordon.charts;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/** Arranges charts in rows that are always full: the first row takes what does not divide evenly. */
final class ChartGrid {
    private ChartGrid() {}

    /** Returns the tile of each chart, as shares of the whole width and height. */
    static List<Rectangle2D> of(int charts) {
        int columns = charts <= 2 ? 1 : charts <= 4 ? 2 : 3;
        int rows = (charts + columns - 1) / columns;
        List<Rectangle2D> tiles = new ArrayList<>();
        for (int row = 0; row < rows; row++) {
            int inRow = row == 0 ? charts - (rows - 1) * columns : columns;
            for (int column = 0; column < inRow; column++) {
                tiles.add(
                        new Rectangle2D.Double((double) column / inRow, (double) row / rows, 1.0 / inRow, 1.0 / rows));
            }
        }
        return tiles;
    }
}
