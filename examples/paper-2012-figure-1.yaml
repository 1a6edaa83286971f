# Singham and Schruben (2012), Figure 1: coverage and Ek* of the textbook rule on standard normal data.
title: "Singham and Schruben (2012), Figure 1"
model: normal
eta: 0.1:0.99:90
delta: 0.05:1.25:49
