/**
 * From a parsed query to code that runs: conversion, optimisation and compilation.
 *
 * <p>May depend on every package of the adapter but {@code engine}.
 */
@NullMarked
package org.vicinity.adapter.plan;

import org.jspecify.annotations.NullMarked;
