package org.vicinity.adapter.codegen;

/** Marks a user-defined operator whose operands alone decide its value, on any thread. */
public interface PureFunction {}
