// Inputs that the papers' experiments use and their tables leave out.

/** From Wang, Lu, Chen and Xu (2008). */
export const WANG_PROBABILITIES =
  "0.86,0.18,0.69,0.97,0.70,0.28,0.41,0.05,0.58,0.07,0.37,0.68,0.32," +
  "0.78,0.58,0.43,0.31,0.25,0.81,0.82,0.58,0.52,0.79,0.57,0.84";
