package cordon.engine.model.bytecode;

import static java.util.Objects.requireNonNull;

import cordon.engine.model.expression.Operator;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a stretch of a tape as one static method with the arguments of {@link Kernel#run}. */
final class TapeMethodWriter {
    private static final int TIME = 0;
    static final int LANE = 6;
    static final int UNTIL = 7;

    private final Tape tape;
    private final Map<Integer, Integer> handedOn;
    private final MethodVisitor code;
    private final Map<Integer, Integer> locals = new HashMap<>();

    TapeMethodWriter(Tape tape, Map<Integer, Integer> handedOn, MethodVisitor code) {
        this.tape = tape;
        this.handedOn = handedOn;
        this.code = code;
    }

    /** Returns the local variable that holds an array. */
    static int local(Tape.Array array) {
        return switch (array) {
            case IN -> 2;
            case CONSTANTS -> 3;
            case WORK -> 4;
            case OUT -> 5;
        };
    }

    /** Writes the method, and returns its length in bytes. */
    int write(int from, int until) {
        Label loop = new Label();
        code.visitLabel(loop);
        for (int place = from; place < until; place++) {
            if (tape.instruction(place) instanceof Tape.Compute compute) {
                compute(compute);
                keep(place);
                Integer workIndex = handedOn.get(place);
                if (workIndex != null) {
                    store(Tape.Array.WORK, workIndex, place);
                }
            } else if (tape.instruction(place) instanceof Tape.Store store) {
                store(store.array(), store.index(), store.value());
            }
        }
        if (tape.variants() > 1) {
            code.visitIincInsn(LANE, 1);
            code.visitVarInsn(Opcodes.ILOAD, LANE);
            code.visitVarInsn(Opcodes.ILOAD, UNTIL);
            code.visitJumpInsn(Opcodes.IF_ICMPLT, loop);
        }
        Label end = new Label();
        code.visitLabel(end);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(0, 0);
        return end.getOffset() + 1;
    }

    private void compute(Tape.Compute compute) {
        push(compute.a());
        if (compute.operator().arity() == 2) {
            push(compute.b());
        }
        switch (compute.operator()) {
            case ADD -> code.visitInsn(Opcodes.DADD);
            case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
            case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
            case DIVIDE -> code.visitInsn(Opcodes.DDIV);
            case NEGATE -> code.visitInsn(Opcodes.DNEG);
            case SHARE -> call(Operator.class, "share", "(DD)D");
            case PEOPLE_AT_RATE -> call(Operator.class, "peopleAtRate", "(DD)D");
            case POWER -> call(Math.class, "pow", "(DD)D");
            case MIN, MAX -> call(Math.class, compute.operator().name().toLowerCase(Locale.ROOT), "(DD)D");
            case LESS -> call(Operator.class, "less", "(DD)D");
            case AT_MOST -> call(Operator.class, "atMost", "(DD)D");
            case EQUAL -> call(Operator.class, "equal", "(DD)D");
            case IF -> throw new IllegalArgumentException("a tape has its choices as sums");
            case EXP, LOG, SQRT, SIN, COS, ABS, FLOOR ->
                call(Math.class, compute.operator().name().toLowerCase(Locale.ROOT), "(D)D");
        }
    }

    private void call(Class<?> owner, String name, String signature) {
        code.visitMethodInsn(Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, signature, false);
    }

    /** Puts a value on the stack. An array's element is fetched at its first use and kept from then on. */
    private void push(int value) {
        Tape.Instruction instruction = tape.instruction(value);
        if (instruction instanceof Tape.Literal literal) {
            code.visitLdcInsn(literal.value());
        } else if (instruction instanceof Tape.Now) {
            code.visitVarInsn(Opcodes.DLOAD, TIME);
        } else {
            if (!locals.containsKey(value)) {
                if (instruction instanceof Tape.Load load) {
                    element(load.array(), load.index());
                } else {
                    element(Tape.Array.WORK, requireNonNull(handedOn.get(value)));
                }
                code.visitInsn(Opcodes.DALOAD);
                keep(value);
            }
            code.visitVarInsn(Opcodes.DLOAD, requireNonNull(locals.get(value)));
        }
    }

    private void keep(int value) {
        int local = UNTIL + 1 + 2 * locals.size();
        locals.put(value, local);
        code.visitVarInsn(Opcodes.DSTORE, local);
    }

    private void store(Tape.Array array, int index, int value) {
        element(array, index);
        push(value);
        code.visitInsn(Opcodes.DASTORE);
    }

    private void element(Tape.Array array, int index) {
        code.visitVarInsn(Opcodes.ALOAD, local(array));
        if (index <= Short.MAX_VALUE) {
            code.visitIntInsn(index <= Byte.MAX_VALUE ? Opcodes.BIPUSH : Opcodes.SIPUSH, index);
        } else {
            code.visitLdcInsn(index);
        }
        if (tape.variants() > 1) {
            code.visitVarInsn(Opcodes.ILOAD, LANE);
            code.visitInsn(Opcodes.IADD);
        }
    }
}
