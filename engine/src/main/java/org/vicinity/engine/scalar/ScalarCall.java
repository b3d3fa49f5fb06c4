package org.vicinity.engine.scalar;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** One call from generated code to a library method, which has not been made yet. */
final class ScalarCall {
  private final Method method;
  private final @Nullable Object target;
  private final @Nullable Object[] arguments;

  ScalarCall(Method method, @Nullable Object target, @Nullable Object[] arguments) {
    this.method = method;
    this.target = target;
    this.arguments = arguments;
  }

  /** Makes the call. */
  @Nullable Object proceed() {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  String name() {
    return method.getName();
  }

  @Nullable Object target() {
    return target;
  }

  int count() {
    return arguments.length;
  }

  /** Null if the argument is NULL, or if this overload has none at {@code index}. */
  @Nullable Object get(int index) {
    return index < arguments.length ? arguments[index] : null;
  }

  void set(int index, Object value) {
    arguments[index] = value;
  }

  String text(int index) {
    return (String) requireNonNull(get(index));
  }

  double number(int index) {
    return ((Number) requireNonNull(get(index))).doubleValue();
  }

  Geometry geometry(int index) {
    return (Geometry) requireNonNull(get(index));
  }

  double size(int index) {
    return (double) ValueSizes.of(get(index));
  }

  double totalSize() {
    return (double) ValueSizes.of(arguments);
  }
}
