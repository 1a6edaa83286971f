namespace Sweep.Statistics;

/// <summary>Tells the features of a surface from its noise.</summary>
internal static class Significance
{
    /// <summary>The number of errors by which a difference must exceed 0 to be believed.</summary>
    public const double Errors = 3;

    /// <summary>
    /// Marks each connected patch of nodes on one side of a level, if any of its nodes is clearly on that side.
    /// </summary>
    public static bool[,] ClearPatches(Estimate[][] surface, double level)
    {
        (int rows, int columns) = (surface.Length, surface[0].Length);
        bool[,] clear = new bool[rows, columns];
        Stack<(int Row, int Column, bool Above)> reached = [];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                (double value, double error) = surface[row][column];
                if (Math.Abs(value - level) > Errors * error)
                    Reach(row, column, value >= level);
            }
        }

        while (reached.TryPop(out (int Row, int Column, bool Above) node))
        {
            for (int row = node.Row - 1; row <= node.Row + 1; row++)
            {
                for (int column = node.Column - 1; column <= node.Column + 1; column++)
                    Reach(row, column, node.Above);
            }
        }

        return clear;

        void Reach(int row, int column, bool above)
        {
            if (row < 0 || row == rows || column < 0 || column == columns || clear[row, column])
                return;

            double value = surface[row][column].Value;
            if (above ? value >= level : value < level)
            {
                clear[row, column] = true;
                reached.Push((row, column, above));
            }
        }
    }
}
