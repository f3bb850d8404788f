package cordon.engine.model.bytecode;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Compiles a tape to a hidden class, which is unloaded with the last plan that uses it. HotSpot interprets a method of
 * more than 8,000 bytes for ever, so a long tape is cut into parts, which pass values on through the work array.
 */
public final class TapeCompiler {
    private static final int HOTSPOT_LIMIT = 8000;
    private static final int LONGEST_PART = 1024;
    private static final String CLASS = "cordon/engine/model/bytecode/GeneratedKernel";
    static final String SIGNATURE = "(D[D[D[D[DII)V";

    private TapeCompiler() {}

    /** Compiles a tape, leaving the first {@code workInUse} elements of the work array to the tape itself. */
    public static CompiledTape compile(Tape tape, int workInUse) {
        for (int partLength = LONGEST_PART; ; partLength = partLength * 2 / 3) {
            ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
            type.visit(
                    Opcodes.V17, Opcodes.ACC_FINAL | Opcodes.ACC_SUPER, CLASS, null, "java/lang/Object", new String[] {
                        Type.getInternalName(Kernel.class)
                    });
            Map<Integer, Integer> handedOn = handedOn(tape, partLength, workInUse);
            int parts = (tape.size() + partLength - 1) / partLength;
            int longest = 0;
            for (int part = 0; part < parts && longest < HOTSPOT_LIMIT; part++) {
                MethodVisitor method = type.visitMethod(Opcodes.ACC_STATIC, "part" + part, SIGNATURE, null, null);
                int until = Math.min(tape.size(), (part + 1) * partLength);
                longest =
                        Math.max(longest, new TapeMethodWriter(tape, handedOn, method).write(part * partLength, until));
            }
            if (longest < HOTSPOT_LIMIT) {
                writeEntryPoints(type, parts);
                return new CompiledTape(
                        instantiate(type.toByteArray()), workInUse + handedOn.size() * tape.variants(), longest);
            }
        }
    }

    /** Returns a place in the work array for each computed value that a later part uses. */
    private static Map<Integer, Integer> handedOn(Tape tape, int partLength, int workInUse) {
        Map<Integer, Integer> places = new HashMap<>();
        for (int user = 0; user < tape.size(); user++) {
            Tape.Instruction instruction = tape.instruction(user);
            List<Integer> used = instruction instanceof Tape.Compute compute
                    ? List.of(compute.a(), compute.b())
                    : instruction instanceof Tape.Store store ? List.of(store.value()) : List.of();
            for (int value : used) {
                if (value / partLength != user / partLength && tape.instruction(value) instanceof Tape.Compute) {
                    places.putIfAbsent(value, workInUse + places.size() * tape.variants());
                }
            }
        }
        return places;
    }

    private static void writeEntryPoints(ClassWriter type, int parts) {
        MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        MethodVisitor run = type.visitMethod(Opcodes.ACC_PUBLIC, "run", SIGNATURE, null, null);
        for (int part = 0; part < parts; part++) {
            run.visitVarInsn(Opcodes.DLOAD, 1);
            for (Tape.Array array : Tape.Array.values()) {
                run.visitVarInsn(Opcodes.ALOAD, 1 + TapeMethodWriter.local(array));
            }
            run.visitVarInsn(Opcodes.ILOAD, 1 + TapeMethodWriter.LANE);
            run.visitVarInsn(Opcodes.ILOAD, 1 + TapeMethodWriter.UNTIL);
            run.visitMethodInsn(Opcodes.INVOKESTATIC, CLASS, "part" + part, SIGNATURE, false);
        }
        run.visitInsn(Opcodes.RETURN);
        run.visitMaxs(0, 0);
    }

    private static Kernel instantiate(byte[] bytes) {
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(bytes, true)
                    .lookupClass()
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("the generated rates cannot be loaded", e);
        }
    }
}
