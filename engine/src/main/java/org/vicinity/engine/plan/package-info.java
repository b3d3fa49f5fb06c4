/**
 * From a parsed query to code that runs: conversion, optimisation and compilation.
 *
 * <p>May depend on every package below {@code org.vicinity.engine}.
 */
@NullMarked
package org.vicinity.engine.plan;

import org.jspecify.annotations.NullMarked;
