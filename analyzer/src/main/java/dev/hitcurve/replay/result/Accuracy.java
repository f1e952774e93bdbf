package dev.hitcurve.replay.result;

/**
 * How far a result can be trusted.
 *
 * @param upperBound no policy can hit more often, and it may be that none hits as often
 * @param errorBand for a sample: the true hit rate is likely within this much; else 0
 * @param tooThin the sample is too small for this result to be trusted
 */
public record Accuracy(boolean upperBound, boolean sampled, double errorBand, boolean tooThin) {
  public static final Accuracy EXACT = new Accuracy(false, false, 0, false);
  public static final Accuracy BOUND = new Accuracy(true, false, 0, false);

  public boolean isExact() {
    return !upperBound && !sampled;
  }

  public String label() {
    if (!sampled) {
      return upperBound ? "bound" : "exact";
    }
    return (upperBound ? "sampled-bound" : "sampled") + (tooThin ? "-too-thin" : "");
  }
}
