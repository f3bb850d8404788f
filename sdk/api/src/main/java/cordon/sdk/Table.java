package cordon.sdk;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The rows under the header of a user's table. Columns match whatever their case and outer spaces. A fault in the file,
 * such as an unknown column or a word where a number belongs, throws an exception that the model should let pass:
 * Cordon shows it with the file and line. Implemented by Cordon.
 */
public interface Table {
    /** Returns the names of the columns. */
    List<String> columns();

    /** Returns the number of rows. */
    int rows();

    /** Returns a cell's text, without outer spaces. Rows count from 0. */
    String text(int row, String column);

    /** Returns a cell's number, or nothing if the value is missing. Rows count from 0. */
    OptionalDouble number(int row, String column);
}
