def collatz(n):
    moves = 0
    while n != 1:
        n = n // 2 if n % 2 == 0 else 3 * n + 1
        moves += 1
    return moves


print(sum(collatz(k) for k in range(1, 10001)))
