namespace Solfa;

/// <summary>Weighted least squares for the partials of a stiff string, whose (f(n) / n)² is a straight line in n².</summary>
/// <param name="roughFirst">About where the first partial lies, which stands until some are added.</param>
internal sealed class StringFit(double roughFirst)
{
    private const int MinPartialsForStiffness = 4;

    // Far past any real string; it keeps a stray peak from leading the search astray.
    private const double MaxStiffness = 0.05;

    // A stretch under this many standard errors is only the scatter of weak, breathy partials.
    private const double MinStandardErrors = 3;

    private double _weight, _x, _y, _xx, _xy, _yy;
    private int _count;

    private double Covariance => (_weight * _xy) - (_x * _y);

    private double Spread => (_weight * _xx) - (_x * _x);

    public void Add(int number, double place, double weight)
    {
        double x = number * number, y = place * place / x;
        _count++;
        _weight += weight;
        _x += weight * x;
        _y += weight * y;
        _xx += weight * x * x;
        _xy += weight * x * y;
        _yy += weight * y * y;
    }

    /// <summary>Where the fit so far puts a partial.</summary>
    public double PlaceOf(int number)
    {
        (double square, double stiffness) = FitLine();
        return number * Math.Sqrt(square * (1 + (stiffness * number * number)));
    }

    /// <summary>B in f(n) = n F √(1 + B n²), or null if there are too few partials to tell.</summary>
    public double? Stiffness()
    {
        if (_count < MinPartialsForStiffness)
        {
            return null;
        }

        double explained = Covariance * Covariance / Spread;
        double unexplained = (_weight * _yy) - (_y * _y) - explained;
        bool isSignificant = explained * (_count - 2) >= MinStandardErrors * MinStandardErrors * unexplained;
        return isSignificant ? FitLine().Stiffness : 0;
    }

    /// <summary>F² and B.</summary>
    private (double Square, double Stiffness) FitLine()
    {
        if (_count == 0)
        {
            return (roughFirst * roughFirst, 0);
        }

        double slope = _count < 2 ? 0 : Math.Clamp(Covariance / Spread, 0, MaxStiffness * roughFirst * roughFirst);
        double square = Math.Max(_y - (slope * _x), _y / 2) / _weight;
        return (square, slope / square);
    }
}
