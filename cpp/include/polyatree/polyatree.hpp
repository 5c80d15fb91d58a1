#pragma once

// The whole public interface.

#include <polyatree/batch.hpp>
#include <polyatree/burnside.hpp>
#include <polyatree/codes.hpp>
#include <polyatree/degrees.hpp>
#include <polyatree/errors.hpp>
#include <polyatree/families.hpp>
#include <polyatree/formats.hpp>
#include <polyatree/functions.hpp>
#include <polyatree/generator.hpp>
#include <polyatree/interrupt.hpp>
#include <polyatree/isomorphism.hpp>
#include <polyatree/methods.hpp>
#include <polyatree/profiles.hpp>
#include <polyatree/random.hpp>
#include <polyatree/rooting.hpp>
#include <polyatree/statistics.hpp>
#include <polyatree/symmetry.hpp>
#include <polyatree/tree.hpp>
#include <polyatree/view.hpp>
