package cordon.engine.results;

import cordon.sdk.Layout;

/** A grid as it was on one day. Of a grid that is too large, it keeps every n-th row and column. */
public final class GridFrame implements Layout.Grid {
    private final int day;
    private final int width;
    private final int height;
    private final byte[] cells;

    public GridFrame(int day, Layout.Grid grid, int longestSide) {
        int stride = (Math.max(grid.width(), grid.height()) + longestSide - 1) / longestSide;
        this.day = day;
        this.width = (grid.width() + stride - 1) / stride;
        this.height = (grid.height() + stride - 1) / stride;
        this.cells = new byte[width * height];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = (byte) grid.compartment(cell % width * stride, cell / width * stride);
        }
    }

    public int day() {
        return day;
    }

    @Override
    public int width() {
        return width;
    }

    @Override
    public int height() {
        return height;
    }

    @Override
    public int compartment(int column, int row) {
        return cells[row * width + column];
    }
}
